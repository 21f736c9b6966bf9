"""An obec before and after a loan, year by year, and its ceiling for that loan's terms."""

from dataclasses import dataclass

from pipeline.finance.loan_case import LoanCase, loan_case
from pipeline.finance.loans import Loan
from pipeline.finance.scales import Scale
from pipeline.finance.situation import Situation
from pipeline.query.assessments import Assessment, Assessor
from pipeline.query.reader import Obec, Reader
from pipeline.query.scales import debt_scales


@dataclass(frozen=True)
class ObecWhatIf:
    obec: Obec
    assessment: Assessment
    """Of the year asked for, or of the latest. The standing and the ceiling are always this one's."""
    rated: Assessment
    """The same, or of the last year that has the inputs of the lights if the latest lacks them."""
    situation: Situation
    """What the years rest on."""
    case: LoanCase
    scales: list[Scale]

    @property
    def rests_on_earlier_year(self) -> bool:
        return self.rated.situation.base.year != self.assessment.situation.base.year


def _last_rated_year(warehouse: Reader, obec: Obec, latest: int) -> int:
    """The last year with the inputs of the debt lights, or failing that its `latest`."""
    query = "select max(year) as year from fct_rating where ico = ? and year <= ? and method = 'msk' and status = 'ok'"
    return warehouse.rows(query, [obec.ico, latest])[0]["year"] or latest


def read_what_if(warehouse: Reader, obec: Obec, loan: Loan, year: int | None) -> ObecWhatIf:
    filed_year = warehouse.filed_year(obec, year)
    base_year = filed_year if year else _last_rated_year(warehouse, obec, filed_year)
    assessor = Assessor(warehouse)
    assessment = assessor.assess_one(obec.ico, filed_year, loan)
    rated = assessment if base_year == filed_year else assessor.assess_one(obec.ico, base_year, loan)
    situation = assessor.outlook_situations({obec.ico: rated}, is_current=year is None)[obec.ico]
    return ObecWhatIf(
        obec=obec,
        assessment=assessment,
        rated=rated,
        situation=situation,
        case=loan_case(situation, loan),
        scales=debt_scales(assessor.scales, rated.ministry_method),
    )
