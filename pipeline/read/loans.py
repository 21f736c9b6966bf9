"""One obec's loans."""

from pipeline.core.text import year_ranges
from pipeline.errors import ObceError
from pipeline.read.answers import Loans
from pipeline.read.loan_book import OPEN_LOANS, LoanBook, is_set_aside
from pipeline.read.reader import Obec, Reader
from pipeline.read.results import frame_of

_COLUMNS = """loan_id lender_ico lender kind purpose currency signed matures agreed drawn repaid outstanding undrawn
    interest_paid is_overdue rate_text rate_kind rate_pct lower_quartile median upper_quartile against_peers"""


def loans(warehouse: Reader, obec: Obec, year: int | None) -> Loans:
    warehouse.require("fct_loan")
    held = [row["year"] for row in warehouse.rows("select distinct year from fct_loan")]
    if not held:
        raise ObceError("The warehouse holds no loan register. Run `obce refresh`, or `obce load` one.")
    if year is not None and year not in held:
        raise ObceError(f"The warehouse holds no loan register of {year}. It holds {year_ranges(held)}.")
    year = year or max(held)
    key = [obec.ico, year]
    issues = warehouse.rows("from fct_data_issue where ico = ? and year = ?", key)
    book = LoanBook(year, warehouse.rows(OPEN_LOANS.format("ico = ? and loan.year = ?"), key))
    has_filed = bool(warehouse.rows("select 1 from fct_loan where ico = ? and year = ?", key))
    schedule = warehouse.rows("from fct_debt_schedule where ico = ? and base_year = ? order by year", key)
    return Loans(
        obec,
        year,
        outstanding=book.total("outstanding") if has_filed else None,
        undrawn=book.total("undrawn") if has_filed else None,
        floating_share_pct=book.share_pct("floating"),
        unknown_rate_share_pct=book.share_pct("unknown"),
        is_set_aside=is_set_aside(issues, year),
        loans=frame_of(book.loans, _COLUMNS),
        schedule=frame_of(schedule, "year principal interest debt"),
    )
