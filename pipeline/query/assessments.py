"""An obec-year's standing and loan ceiling. fct_standing and every command get them here, so they cannot differ."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from pipeline.core.folder import EARLY_WARNINGS_QUERY
from pipeline.finance.ceiling import Ceiling, Limit, loan_ceiling
from pipeline.finance.loans import Loan
from pipeline.finance.scales import Scale
from pipeline.finance.situation import USUAL_INVESTMENT_YEARS, Situation
from pipeline.finance.standing import Judgement, Signs, standing_of
from pipeline.query.scales import debt_scales, read_scales
from pipeline.query.situations import read_situations
from pipeline.query.tables import Selection, Tables

_SIGNS = """
    with rules as (select ico, list(rule) as rules from fct_watch where year = $year group by ico),
    breaches as (
        select ico, count(*) as breaches from fct_rating_detail
        where year = $year and method = 'simu' and grade = 'red' group by ico
    ),
    listed as ({listed})
    select
        ico,
        coalesce('liabilities_overhang' in rules, false) as has_overhang,
        coalesce('agreed_loans_pass_limit' in rules, false) as agreed_loans_pass_limit,
        reserves_months,
        coalesce(breaches, 0) as limits_breached,
        simu_grade is not null as are_limits_judged,
        position as early_warning_position,
        signal as early_warning_signal
    from (from obec_year where year = $year)
    left join rules using (ico) left join breaches using (ico) left join listed using (ico)"""


@dataclass(frozen=True)
class Assessment:
    signs: Signs
    situation: Situation
    ceiling: Ceiling
    lacks_outlook_table: bool
    """The warehouse is older than the outlook, and so gives no ceiling above 0."""

    @property
    def standing(self) -> Judgement:
        return standing_of(self.signs)

    @property
    def is_breached_by_later_loans(self) -> bool:
        """No debt light of the year is red, and loans that its balance sheet lacks turn one so."""
        headroom = self.ceiling.headroom
        base = self.situation.base
        return headroom.reason == "breached" and all(scale.judge(base).light != "red" for scale in headroom.scales)

    def is_within_ceiling(self, amount: Decimal) -> bool | None:
        """None without a ceiling, or where it depends on credit that may still be undrawn."""
        ceiling = self.ceiling.amount
        if ceiling is None:
            return None
        if amount > ceiling:
            return False
        if amount and amount + self.situation.undrawn_year_before > ceiling:
            return None
        return True


class Assessor:
    def __init__(self, warehouse: Tables) -> None:
        self._warehouse = warehouse
        self._signs: dict[int, dict[str, Signs]] = {}
        self._standings: dict[int, dict[str, Judgement]] = {}

    @cached_property
    def scales(self) -> list[Scale]:
        return read_scales(self._warehouse)

    def _early_warnings_sql(self) -> str:
        """The named query for the whole country. An older warehouse has no warnings, and so lists nobody."""
        if "fct_warning" not in self._warehouse.tables:
            return "select '' as ico, 0 as position, '' as signal where false"
        return EARLY_WARNINGS_QUERY.read_text(encoding="utf-8").replace("$kraj", "null")

    def signs(self, year: int) -> dict[str, Signs]:
        """Of every obec, since a place on the list of early warnings depends on all the others."""
        if year not in self._signs:
            query = _SIGNS.format(listed=self._early_warnings_sql())
            found = self._warehouse.records_by_obec(Signs, query, Selection(year))
            self._signs[year] = {ico: signs for ico, (signs,) in found.items()}
        return self._signs[year]

    def standings(self, year: int) -> dict[str, Judgement]:
        if year not in self._standings:
            self._standings[year] = {ico: standing_of(signs) for ico, signs in self.signs(year).items()}
        return self._standings[year]

    def assess(
        self, selection: Selection, terms: Loan | None = None, past_years: int = USUAL_INVESTMENT_YEARS
    ) -> dict[str, Assessment]:
        """The ceiling is by default for the usual terms. It needs no earlier year, so `past_years` may be 1."""
        limits = [Limit(scale) for scale in debt_scales(self.scales)]
        signs = self.signs(selection.year)
        lacks_outlook_table = "fct_outlook" not in self._warehouse.tables
        assessments = {}
        for ico, situation in read_situations(self._warehouse, selection, past_years=past_years).items():
            ceiling = loan_ceiling(limits, signs[ico], situation, terms or Loan())
            assessments[ico] = Assessment(signs[ico], situation, ceiling, lacks_outlook_table)
        return assessments

    def outlook_situations(self, assessments: dict[str, Assessment], is_current: bool) -> dict[str, Situation]:
        """Of one year's assessments. Unless `is_current`, the running year gives way to the year-end's forecast."""
        situations = {ico: assessment.situation for ico, assessment in assessments.items()}
        running = [ico for ico, situation in situations.items() if situation.running]
        if running and not is_current:
            selection = Selection(situations[running[0]].base.year, running)
            situations |= read_situations(self._warehouse, selection, is_current=False)
        return situations

    def assess_one(self, ico: str, year: int, terms: Loan | None = None) -> Assessment:
        return self.assess(Selection(year, [ico]), terms)[ico]
