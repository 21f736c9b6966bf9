"""The sheet of assumptions. Each yellow cell is a part of a plan, and takes what a plan's file takes.

A cell refuses a wrong entry as it is typed. Pasting gets round that, so each row also has a check of its own.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from xlsxwriter.utility import xl_col_to_name

from pipeline.finance.loans import LONGEST_TERM
from pipeline.finance.money import Money
from pipeline.finance.plan import GROWN, LATEST_GRANT_YEARS, LOWEST_GROWTH_PCT, Receipt
from pipeline.parse.typed.amounts import AMOUNT_LIMIT
from pipeline.query.outlook import ObecOutlook
from pipeline.report.workbook.grid import (
    CHECK_COLUMN,
    EMPTY,
    Cell,
    Formula,
    Given,
    Sheet,
    Value,
    ref,
    t,
    text_in_formula,
)
from pipeline.wording.ceiling import loans_counted
from pipeline.wording.outlook import forecast_sentences, usual_investment_sentence

_SPARE_ROWS = (None, None, None)
"""Empty rows at the end of each list, for the council's own entries."""
_CHECK_LETTER = xl_col_to_name(CHECK_COLUMN)
YES = t("book_yes")
NO = t("book_no")


@dataclass(frozen=True)
class _Rule:
    """What a yellow cell takes, besides nothing."""

    style: str
    lowest: float
    highest: float
    demand: str

    @property
    def is_whole(self) -> bool:
        return self.style == "typed whole"

    def is_broken_in(self, cell: str) -> str:
        conditions = [f"{cell}<{self.lowest}", f"{cell}>{self.highest}"]
        if self.is_whole:
            conditions.append(f"{cell}<>INT({cell})")
        return f'IF(ISNUMBER({cell}),OR({",".join(conditions)}),{cell}<>"")'


def _year_rule(first: int, last: int) -> _Rule:
    return _Rule("typed whole", first, last, t("book_demand_year", first, last))


_AMOUNT = _Rule("typed money", 0, AMOUNT_LIMIT - 1, t("book_demand_amount"))
_GROWTH = _Rule("typed rate", LOWEST_GROWTH_PCT / 100, 1, t("book_demand_percent", LOWEST_GROWTH_PCT))
_RATE = _Rule("typed rate", 0, 1, t("book_demand_percent", 0))
_TERM = _Rule("typed whole", 1, LONGEST_TERM, t("book_demand_term", LONGEST_TERM))


@dataclass(frozen=True)
class _Entry:
    value: Value
    rule: _Rule


@dataclass(frozen=True)
class _Fault:
    condition: str
    message: str


def _share(percent: Decimal | float | None) -> float | None:
    return None if percent is None else float(percent / 100)


def _growth(before: Money, now: Money) -> Value:
    return "–" if before is None or now is None or before <= 0 else now / before - 1


def _growth_formula(before: str, now: str) -> str:
    return f'IFERROR(IF({before}>0,{now}/{before}-1,"–"),"–")'


class _Inputs:
    def __init__(self, sheet: Sheet, outlook: ObecOutlook) -> None:
        self._sheet = sheet
        self._outlook = outlook
        self._plan = outlook.plan
        self._situation = outlook.situation
        self._years = self._situation.years_ahead
        self._year_rule = _year_rule(self._years[0], self._years[-1])
        self._columns = [xl_col_to_name(2 + at) for at in range(len(self._years))]
        self._ruled: dict[_Rule, list[str]] = {}
        self.checks: list[str] = []

    @property
    def _next_row(self) -> int:
        return self._sheet.rows_written + 1

    def _check(self, row: int, faults: Sequence[_Fault]) -> None:
        """The row's first fault in words, or nothing."""
        formula = '""'
        for fault in reversed(faults):
            message = text_in_formula(t("book_row_fault", row, fault.message) + " ")
            formula = f"IF(IFERROR({fault.condition},TRUE),{message},{formula})"
        self._sheet.put(row, CHECK_COLUMN, Formula(formula, "", "check", needs_sound_inputs=False))
        self.checks.append(f"${_CHECK_LETTER}${row}")

    def _add(
        self,
        label: str,
        cells: Sequence[_Entry | Cell],
        name: str | None = None,
        faults: Sequence[_Fault] = (),
        style: str = "label",
    ) -> None:
        row = self._next_row
        shown = []
        broken: dict[_Rule, list[str]] = {}
        for column, cell in enumerate(cells, 1):
            if isinstance(cell, _Entry):
                address = f"{xl_col_to_name(column)}{row}"
                self._ruled.setdefault(cell.rule, []).append(address)
                broken.setdefault(cell.rule, []).append(cell.rule.is_broken_in(address))
                cell = Given("" if cell.value is None else cell.value, cell.rule.style)
            shown.append(cell)
        self._sheet.add(label, shown, name, style)
        own = [_Fault(f"OR({','.join(conditions)})", rule.demand) for rule, conditions in broken.items()]
        self._check(row, [*own, *faults])

    def validate(self) -> None:
        """Each rule once, for all its cells."""
        for rule, addresses in self._ruled.items():
            validation = {
                "validate": "integer" if rule.is_whole else "decimal",
                "criteria": "between",
                "minimum": rule.lowest,
                "maximum": rule.highest,
                "error_message": rule.demand,
                "multi_range": " ".join(addresses),
            }
            self._sheet.cells.data_validation(addresses[0], validation)

    def _amounts(self, label: str, name: str, amounts: Mapping[int, Decimal], faults: Sequence[_Fault] = ()) -> None:
        self._add(label, [EMPTY, *(_Entry(amounts.get(year), _AMOUNT) for year in self._years)], name, faults)

    def national_rate(self) -> None:
        ours = {rate.year: rate.rate_pct for rate in self._situation.national_rates}
        if not ours:
            return
        self._sheet.section(t("book_national"), ["", *self._years])
        rates = [Given(_share(ours[year]), "rate") if year in ours else EMPTY for year in self._years]
        self._sheet.add(t("book_national_ours"), [EMPTY, *rates], "national_ours")
        given = self._plan.national_growth
        entries = [_Entry(_share(given.get(year)), _GROWTH) if year in ours else EMPTY for year in self._years]
        self._add(t("book_national_own"), [EMPTY, *entries], "national_own")

    def current_budget(self) -> None:
        self._sheet.section(t("book_current"), ["", *self._years])
        plan = self._plan
        situation = self._situation
        for fact in GROWN:
            name = t(f"fact_{fact}")
            growth_row = self._next_row
            rates = [_share(plan.growth_of(fact, year, situation.has_begun(year))) for year in self._years]
            self._add(t("book_own_growth", name), [EMPTY, *(_Entry(x, _GROWTH) for x in rates)], f"{fact}_growth")
            pairs = [f"COUNT({column}{growth_row}:{column}{growth_row + 1})=2" for column in self._columns]
            both = _Fault(f"OR({','.join(pairs)})", t("book_growth_or_amount"))
            self._amounts(t("book_own_amount", name), f"{fact}_amount", plan.amounts.get(fact, {}), [both])
            series: list[Money] = [getattr(situation.base, fact)]
            series += [getattr(year.before_loans, fact) for year in self._outlook.years]
            formula = _growth_formula(ref(f"{fact}_planned.before"), ref(f"{fact}_planned"))
            used = [Formula(formula, _growth(before, now), "percent") for before, now in pairwise(series)]
            self._sheet.add(t("book_growth_used"), [EMPTY, *used], style="part label")

    def existing_debt(self) -> None:
        self._sheet.section(t("book_existing"), ["", *self._years])
        scheduled = [Given(budget.principal_repaid) for budget in self._situation.forecast]
        self._sheet.add(t("book_repayments_ours"), [EMPTY, *scheduled], "repayments_ours")
        too_much = _Fault("MIN(0,{existing_debt.ahead})<-0.005", t("book_repays_too_much"))
        self._amounts(t("book_repayments_own"), "repayments_own", self._plan.repayments, [too_much])
        self._amounts(t("book_receivables_own"), "receivables_own", self._plan.receivables)

    def usual_investment(self) -> None:
        self._sheet.section(t("fact_usual_investment"), [""])
        self._sheet.add(
            t("book_usual_share"), [Given(self._situation.usual_investment_share, "percent")], "usual_share"
        )
        answer = Given(YES if self._plan.keeps_usual_investment else NO, "typed word")
        row = self._sheet.add(t("book_keep_usual"), [answer], "keeps_usual")
        demand = t("book_demand_answer", YES, NO)
        self._sheet.cells.data_validation(f"B{row}", {"validate": "list", "source": [YES, NO], "error_message": demand})
        self._check(row, [_Fault(f'AND(B{row}<>"{YES}",B{row}<>"{NO}")', demand)])

    def _list_row(self, name: str, cells: Sequence[_Entry | Cell], last_needed: str, *faults: _Fault) -> None:
        """A row is either empty, or filled up to the column `last_needed`."""
        row = self._next_row
        needed = f"B{row}:{last_needed}{row}"
        is_incomplete = f"AND(COUNTA(A{row}:E{row})>0,COUNT({needed})<COLUMNS({needed}))"
        incomplete = _Fault(is_incomplete, t("book_incomplete_loan" if last_needed == "E" else "book_incomplete"))
        self._add(name, cells, faults=[incomplete, *faults], style="typed text")

    def investments(self) -> None:
        headings = [t(key) for key in ("year", "book_amount", "plan_grant", "book_grant_year", "book_grant_comes")]
        first = self._sheet.section(t("book_investments"), headings) + 1
        grant_year_rule = _year_rule(self._years[0], self._years[-1] + LATEST_GRANT_YEARS)
        for one in [*self._plan.investments, *_SPARE_ROWS]:
            row = self._next_row
            cells: list[_Entry | Cell] = [
                _Entry(one.year if one else None, self._year_rule),
                _Entry(one.amount if one else None, _AMOUNT),
                _Entry(one.grant if one else None, _AMOUNT),
                _Entry(one.grant_year if one and one.grant_year != one.year else None, grant_year_rule),
                Formula(
                    f'IF(ISNUMBER(E{row}),E{row},IF(ISNUMBER(B{row}),B{row},""))',
                    one.grant_year if one else "",
                    "whole",
                ),
            ]
            too_large = _Fault(f"N(D{row})>N(C{row})", t("book_grant_too_large"))
            self._list_row(one.name if one else "", cells, "C", too_large)
        names = ["investment_years", "investments", "investment_grants", "given_grant_years", "investment_grant_years"]
        self._sheet.name_columns(names, first)

    def loans(self) -> None:
        headings = [t(key) for key in ("year", "book_amount", "book_term", "book_rate", "book_instalment")]
        first = self._sheet.section(t("book_new_loans"), headings) + 1
        for loan in [*self._plan.loans, *_SPARE_ROWS]:
            row = self._next_row
            terms = loan.terms if loan else None
            cells: list[_Entry | Cell] = [
                _Entry(loan.year if loan else None, self._year_rule),
                _Entry(terms.amount if terms else None, _AMOUNT),
                _Entry(terms.term if terms else None, _TERM),
                _Entry(_share(terms.rate) if terms else None, _RATE),
                Formula(f"IF(N(D{row})>0,C{row}/D{row},0)", terms.amount / terms.term if terms else 0),
            ]
            self._list_row(loan.name if loan else "", cells, "E")
        self._sheet.name_columns(["new_years", "new_amounts", "new_terms", "new_rates", "new_instalments"], first)

    def receipts(self, title: str, name: str, receipts: list[Receipt]) -> None:
        first = self._sheet.section(title, [t("year"), t("book_amount")]) + 1
        for one in [*receipts, *_SPARE_ROWS]:
            cells = [_Entry(one.year if one else None, self._year_rule), _Entry(one.amount if one else None, _AMOUNT)]
            self._list_row(one.name if one else "", cells, "C")
        self._sheet.name_columns([f"{name}_years", f"{name}_amounts"], first)


def write_inputs(sheet: Sheet, outlook: ObecOutlook) -> None:
    situation = outlook.situation
    sheet.add(t("book_inputs_title"), style="title")
    sheet.across(Given(t("book_inputs_intro"), "note"), lines=2)
    faults_row = sheet.across(Given("", "check"))
    inputs = _Inputs(sheet, outlook)
    inputs.national_rate()
    inputs.current_budget()
    inputs.existing_debt()
    inputs.usual_investment()
    inputs.investments()
    inputs.loans()
    inputs.receipts(t("book_grants"), "grant", outlook.plan.grants)
    inputs.receipts(t("book_sales"), "sale", outlook.plan.sales)
    inputs.validate()
    sheet.alarm_where(f"A{faults_row + 1}:A{sheet.rows_written}", f'${_CHECK_LETTER}{faults_row + 1}<>""')
    sheet.put(faults_row, 0, Formula("&".join(inputs.checks), "", "check", needs_sound_inputs=False))
    sheet.name_place("faults", f"$A${faults_row}")

    notes = forecast_sentences(situation, [one for one in outlook.estimates if one.fact == "debt"], t)
    notes += [t("book_existing_interest"), *loans_counted(situation, t), usual_investment_sentence(situation, t)]
    if situation.running:
        notes.append(t("plan_on_top", year=situation.running.year, day=t.date(situation.period_end)))
    sheet.notes([*notes, t("outlook_limits")])
    sheet.cells.print_area(0, 0, sheet.rows_written - 1, sheet.last_column)
    sheet.cells.freeze_panes(faults_row, 0)
