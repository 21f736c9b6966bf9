"""The open loans of obce in one register, and what falls due."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.core.text import year_ranges
from pipeline.errors import ObceError
from pipeline.finance.money import ZERO
from pipeline.query.reader import Obec, Reader
from pipeline.query.records import Due, OpenLoan
from pipeline.query.situations import obce_in_register, obce_with_unreadable_loans
from pipeline.query.tables import Selection, Tables

_OPEN_LOANS = """
    select loan.*, lower_quartile, median, upper_quartile,
        case when rate_pct > upper_quartile then 'above' when rate_pct < lower_quartile then 'below'
            when median is not null then 'within' end as against_peers
    from fct_loan as loan
    left join fct_loan_rate as peers
        on (peers.year, signed_year, peers.term_band) = (loan.year, year(signed), loan.term_band)
        and is_bank and rate_kind = 'fixed' and currency = 'CZK'
    {where} and (outstanding > 0 or undrawn > 0)
    order by outstanding desc, loan_id"""


@dataclass(frozen=True)
class LoanBook:
    year: int
    loans: list[OpenLoan]
    schedule: list[Due]
    has_filed: bool
    is_set_aside: bool

    @property
    def outstanding(self) -> Decimal:
        return sum((loan.outstanding for loan in self.loans), ZERO)

    @property
    def undrawn(self) -> Decimal:
        return sum((loan.undrawn for loan in self.loans), ZERO)

    def share_pct(self, rate_kind: str) -> float | None:
        if not self.outstanding:
            return None
        owed = sum((loan.outstanding for loan in self.loans if loan.rate_kind == rate_kind), ZERO)
        return float(100 * owed / self.outstanding)


def register_years(warehouse: Tables) -> list[int]:
    return [row["year"] for row in warehouse.rows("select distinct year from fct_loan")]


def _read_register(warehouse: Tables, year: int, icos: list[str]) -> dict[str, LoanBook]:
    selection = Selection(year, icos)
    loans = warehouse.records_by_obec(
        OpenLoan, _OPEN_LOANS.format(where=selection.where("loan.year = $year")), selection
    )
    query = f"from fct_debt_schedule {selection.where('base_year = $year')} order by year"
    schedules = warehouse.records_by_obec(Due, query, selection)
    listed = obce_in_register(warehouse, selection.year)
    unreadable = obce_with_unreadable_loans(warehouse, selection.year)
    return {ico: LoanBook(selection.year, loans[ico], schedules[ico], ico in listed, ico in unreadable) for ico in icos}


def _debt_free_obce(warehouse: Tables, year: int) -> set[str]:
    if warehouse.lacks("fct_statement"):  # A snapshot of the loans alone.
        return set()
    return {row["ico"] for row in warehouse.rows("select ico from fct_statement where year = ? and debt = 0", [year])}


def read_loan_books(warehouse: Tables, year: int, icos: list[str]) -> dict[str, LoanBook]:
    """From the latest register up to `year`. Empty if there is none.

    An obec that it lacks keeps the register before, unless its balance sheet shows that those loans are repaid.
    """
    held = [register for register in register_years(warehouse) if register <= year]
    if not held:
        return {}
    books = _read_register(warehouse, max(held), icos)
    lacking = [ico for ico, book in books.items() if not book.has_filed and not book.is_set_aside]
    if lacking and max(held) - 1 in held:
        debt_free = _debt_free_obce(warehouse, max(held))
        for ico, before in _read_register(warehouse, max(held) - 1, lacking).items():
            if before.undrawn or (before.outstanding and ico not in debt_free):
                books[ico] = before
    return books


def read_loan_book(warehouse: Reader, obec: Obec, year: int | None) -> LoanBook:
    warehouse.require("fct_loan")
    held = register_years(warehouse)
    if not held:
        raise ObceError("The warehouse holds no loan register. Run `obce refresh`, or `obce load` one.")
    if year is not None and year not in held:
        raise ObceError(f"The warehouse holds no loan register of {year}. It holds {year_ranges(held)}.")
    if year is not None:
        return _read_register(warehouse, year, [obec.ico])[obec.ico]
    return read_loan_books(warehouse, warehouse.latest_of(held, obec.ico) or 0, [obec.ico])[obec.ico]
