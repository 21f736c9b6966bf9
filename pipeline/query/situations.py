"""What advice starts from, read for one obec or for the whole country."""

from dataclasses import dataclass, fields
from decimal import Decimal

from pipeline.finance.loans import SignedLoan, left_to_draw
from pipeline.finance.money import ZERO, Money
from pipeline.finance.situation import USUAL_INVESTMENT_YEARS, Lag, NationalRate, Register, Situation
from pipeline.finance.year import Budget, RunningYear, Year
from pipeline.query.tables import Selection, Tables, columns_of

FROM_RUNNING_YEAR = "base_year = $year and year(period_end) > base_year"
"""The rows of fct_current_outlook that differ from fct_outlook's."""


def _budgets(warehouse: Tables, table: str, condition: str, selection: Selection) -> dict[str, list[Budget]]:
    facts = [field.name for field in fields(Budget) if field.name != "year"]
    columns = ", ".join(f"any_value(value) filter (where fact = '{fact}') as {fact}" for fact in facts)
    query = f"select ico, year, {columns} from {table} {selection.where(condition)} group by ico, year order by year"
    return warehouse.records_by_obec(Budget, query, selection)


@dataclass(frozen=True)
class _Registers:
    listed: set[str]
    unreadable: set[str]
    signed: dict[str, list[SignedLoan]]
    year_before: dict[str, list[SignedLoan]]
    """The signed loans in the register before, of the obce that this one lacks."""

    def undrawn_year_before(self, ico: str) -> Decimal:
        return sum((loan.undrawn for loan in self.year_before.get(ico, [])), ZERO)

    def signed_loans(self, ico: str, base: Year) -> list[SignedLoan]:
        """An obec that the register lacks keeps those of the one before, less what it has borrowed since."""
        if ico in self.year_before:
            return left_to_draw(self.year_before[ico], max(base.borrowed or ZERO, ZERO))
        return self.signed.get(ico, [])

    def state(self, ico: str, debt: Money) -> Register:
        if ico in self.unreadable:
            return Register.UNREADABLE
        if not self.listed:
            return Register.NOT_HELD
        if ico in self.listed:
            return Register.READ
        # An obec without a row owes nothing or did not file. Its balance sheet and its last register tell which.
        return Register.READ if debt == 0 and ico not in self.year_before else Register.NOT_FILED


def obce_in_register(warehouse: Tables, year: int) -> set[str]:
    return {row["ico"] for row in warehouse.rows("select distinct ico from fct_loan where year = ?", [year])}


def obce_with_unreadable_loans(warehouse: Tables, year: int) -> set[str]:
    query = "select ico from fct_data_issue as issues where year = ? and issue = 'row_set_aside'"
    # An issue's subject starts with its file's name. In a snapshot without the list of files, any may be of loans.
    if not warehouse.lacks("dim_source_file"):
        query += """ and exists (
            from dim_source_file as files
            where source = 'loans' and files.year = issues.year and starts_with(subject, file_name || ', ')
        )"""
    return {row["ico"] for row in warehouse.rows(query, [year])}


def _registers(warehouse: Tables, selection: Selection) -> _Registers:
    query = f"from fct_loan {selection.where()} and undrawn > 0 order by undrawn desc, loan_id"
    earlier = f"""from fct_loan {selection.where("year = $year - 1")} and year(matures) > $year and undrawn > 0
        and ico not in (select ico from fct_loan where year = $year) order by undrawn desc, loan_id"""
    return _Registers(
        listed=obce_in_register(warehouse, selection.year),
        unreadable=obce_with_unreadable_loans(warehouse, selection.year),
        signed=warehouse.records_by_obec(SignedLoan, query, selection),
        year_before=warehouse.records_by_obec(SignedLoan, earlier, selection),
    )


def _lags(warehouse: Tables, selection: Selection) -> dict[str, list[Lag]]:
    """Of the obce whose latest year this is, and whose figures are older than the country's."""
    headline = warehouse.headline_year or selection.year
    unfiled_year = selection.year + 1 if selection.year < headline else "null"
    later = "select '' as ico, 0.00 as amount where false"
    if not warehouse.lacks("fct_latest_period"):  # The ceilings that earlier releases stored did not count it.
        later = """select ico, sum(greatest(borrowed - principal_repaid, 0)) as amount
            from fct_interim where year > $year + 1 group by ico"""
    query = f"""
        select ico, country_period_end, {unfiled_year} as unfiled_year, is_outdated,
            coalesce(amount, 0) as borrowed_later
        from fct_latest_period left join ({later}) using (ico)
        {selection.where()} and (period_end < country_period_end or unfiled_year is not null)"""
    return warehouse.records_by_obec(Lag, query, selection)


def _national_rates(warehouse: Tables, year: int) -> list[NationalRate]:
    return warehouse.records(NationalRate, "from fct_growth_rate where base_year = ? order by year", [year])


def read_situations(
    warehouse: Tables, selection: Selection, is_current: bool = True, past_years: int = USUAL_INVESTMENT_YEARS
) -> dict[str, Situation]:
    """Of the obce that filed for the year. With `is_current`, the forecast starts from a running year that follows."""
    recent = selection.where(f"year > $year - {past_years} and year <= $year")
    query = f"select ico, {columns_of(Year)} from fct_statement {recent} order by year"
    pasts = warehouse.records_by_obec(Year, query, selection)
    as_then = _budgets(warehouse, "fct_outlook", "base_year = $year", selection)
    current = _budgets(warehouse, "fct_current_outlook", FROM_RUNNING_YEAR, selection) if is_current else {}
    running: dict[str, list[RunningYear]] = {}
    if current:
        query = f"from fct_interim {selection.where('year = $year + 1')}"
        running = warehouse.records_by_obec(RunningYear, query, selection)
    registers = _registers(warehouse, selection)
    lags = _lags(warehouse, selection)
    rates = _national_rates(warehouse, selection.year)

    situations = {}
    for ico, past in pasts.items():
        if past[-1].year != selection.year:
            continue
        # A snapshot of some years can hold the forecast without the running year that it rests on.
        has_begun = ico in current and ico in running
        forecast = current[ico] if has_begun else as_then.get(ico, [])
        situations[ico] = Situation(
            past=past,
            forecast=forecast,
            signed=registers.signed_loans(ico, past[-1]),
            register=registers.state(ico, past[-1].debt),
            running=running[ico][0] if has_begun else None,
            # The running year has its own figures, and needs no rate.
            national_rates=rates[1:] if has_begun else rates[: len(forecast)],
            undrawn_year_before=registers.undrawn_year_before(ico),
            lag=lags[ico][0] if ico in lags else None,
        )
    return situations


def long_term_receivables(warehouse: Tables, selection: Selection) -> dict[str, Money]:
    """Line A.IV. of the balance sheet. A whole sheet without that line has none."""
    rows = warehouse.rows(
        f"""select ico, case when count(assets_gross) > 0 and count(line) > 0
            then coalesce(sum(net) filter (where line = 'A.IV.'), 0) end as amount
        from (from fct_statement {selection.where()})
        left join (from fct_balance_line {selection.where()}) using (ico, year)
        group by ico""",
        selection.parameters,
    )
    return {row["ico"]: row["amount"] for row in rows}
