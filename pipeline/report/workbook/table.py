"""The page that the council approves: the checks, the table and a chart."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from xlsxwriter.utility import xl_col_to_name

from pipeline.finance.money import Money, plus
from pipeline.finance.projection import ProjectedYear
from pipeline.finance.year import Year
from pipeline.query.outlook import ObecOutlook
from pipeline.report.workbook.calculation import ceiling_of_plan
from pipeline.report.workbook.grid import EMPTY, Formula, Given, Sheet, t, text_in_formula
from pipeline.wording.ceiling import ceiling_line, lag_notice, loans_counted, standing_line

_CHART_HEIGHT = 380


@dataclass(frozen=True)
class _Row:
    name: str
    formula: str
    of_year: Callable[[Year], Money] | None = None
    """For a fact that the base year has too."""
    of_projection: Callable[[ProjectedYear], Money] | None = None
    style: str = "money"

    def value_in(self, year: ProjectedYear) -> Money:
        if self.of_projection:
            return self.of_projection(year)
        return self.of_year(year.facts) if self.of_year else None


def _debt_share(year: Year) -> Decimal | None:
    if year.statutory_debt is None or year.mean_revenue_4y is None or year.mean_revenue_4y <= 0:
        return None
    return year.statutory_debt / year.mean_revenue_4y


_FOUR_REVENUES = "({total_revenue}+{revenue_1}+{revenue_2}+{revenue_3})"
_ROWS = [
    _Row("opening_cash", "{cash.before}", of_projection=lambda year: year.opening_cash),
    _Row("tax_revenue", "{tax_revenue_planned}", lambda year: year.tax_revenue),
    _Row("nontax_revenue", "{nontax_revenue_planned}", lambda year: year.nontax_revenue),
    _Row(
        "capital_revenue", "{sales_so_far}+SUMIF({sale_years},{year},{sale_amounts})", lambda year: year.capital_revenue
    ),
    _Row(
        "transfers",
        "{operating_transfers_planned}+{grants}",
        lambda year: plus(year.operating_transfers, year.investment_transfers),
    ),
    _Row(
        "total_revenue",
        "{tax_revenue}+{nontax_revenue}+{capital_revenue}+{transfers}",
        lambda year: year.total_revenue,
        style="total",
    ),
    _Row("borrowed", "{loan_investment}+SUMIF({new_years},{year},{new_amounts})", lambda year: year.borrowed),
    _Row(
        "current_expenditure",
        "{current_expenditure_planned}+{signed_interest}+{new_interest}",
        lambda year: year.current_expenditure,
    ),
    _Row(
        "capital_expenditure",
        "{usual_investment}+{planned_investment}+{loan_investment}",
        lambda year: year.capital_expenditure,
    ),
    _Row("usual_investment", "{usual}", of_projection=lambda year: year.usual_investment, style="part"),
    _Row(
        "planned_investment",
        "SUMIF({investment_years},{year},{investments})",
        of_projection=lambda year: year.planned_investment,
        style="part",
    ),
    _Row(
        "loan_investment",
        "{borrowed_since}+{still_to_draw}",
        of_projection=lambda year: year.loan_investment,
        style="part",
    ),
    _Row(
        "total_expenditure",
        "{current_expenditure}+{capital_expenditure}",
        lambda year: year.total_expenditure,
        style="total",
    ),
    _Row(
        "principal_repaid",
        "{existing_principal}+{signed_principal}+{new_principal}",
        lambda year: year.principal_repaid,
    ),
    _Row(
        "change_in_cash",
        "{total_revenue}+{borrowed}-{total_expenditure}-{principal_repaid}",
        of_projection=lambda year: year.change_in_cash,
    ),
    _Row("cash", "{opening_cash}+{change_in_cash}", lambda year: year.cash, style="total"),
    _Row(
        "long_term_liabilities",
        "{existing_long_term}+{signed_debt}+{new_debt}",
        lambda year: year.long_term_liabilities,
    ),
    _Row(
        "long_term_receivables",
        "IF(ISNUMBER({receivables_own}),{receivables_own},{long_term_receivables.before})",
        of_projection=lambda year: year.long_term_receivables,
    ),
    _Row("operating_balance", "{current_revenue}-{current_expenditure}", lambda year: year.operating_balance),
    _Row("free_funds", "{operating_balance}-{principal_repaid}", lambda year: year.free_funds),
    _Row("usual_investment_cut", "{usual_cut}", of_projection=lambda year: year.usual_investment_cut),
    _Row("debt", "{existing_debt}+{signed_debt}+{new_debt}", lambda year: year.debt),
    _Row("debt_rule", f"({{debt}}+{{other_debt.base}})/MAX({_FOUR_REVENUES}/4,0)", _debt_share, style="percent"),
]
_LABEL_STYLES = {"total": "total label", "part": "part label"}
_TYPED_OVER = "IFERROR(SUMPRODUCT(1-_xlfn.ISFORMULA({table})),0)>0"


def _write_line(sheet: Sheet, formula: str, result: str, lines: int = 1) -> None:
    """It turns red when it starts with a warning."""
    row = sheet.across(Formula(formula, result, "status", needs_sound_inputs=False), lines)
    starts = [f"LEFT($A${row},{len(word)})={text_in_formula(word)}" for word in (t("book_error"), t("book_beware"))]
    sheet.alarm_where(f"A{row}:{xl_col_to_name(sheet.last_column)}{row}", f"OR({','.join(starts)})")


@dataclass(frozen=True)
class _Case:
    """One thing that a status line can say."""

    condition: str
    holds: bool
    text: str
    year_formula: str | None = None
    year: int | None = None


def _from_year(cells_where: str, years: list[int], text: str) -> _Case:
    """It holds if the condition does in any year, and ends in the first of them."""
    # Years where it does not hold count as 0, which MIN would pick. So take the MAX of their distance from 9999.
    first = f"9999-SUMPRODUCT(MAX({cells_where}*(9999-{{year.ahead}})))"
    return _Case(f"SUMPRODUCT({cells_where}*1)>0", bool(years), text, first, min(years, default=None))


def _write_status(sheet: Sheet, cases: list[_Case], otherwise: str) -> None:
    """The first case that holds, or nothing while an input is wrong."""
    formula = text_in_formula(otherwise)
    result = otherwise
    for case in reversed(cases):
        case_formula = text_in_formula(case.text)
        case_result = case.text
        if case.year_formula:
            case_formula = f'{case_formula}&" "&({case.year_formula})&"."'
            case_result = f"{case_result} {case.year}."
        formula = f"IF({case.condition},{case_formula},{formula})"
        if case.holds:
            result = case_result
    _write_line(sheet, f'IF({{faults}}<>"","",{formula})', result)


def _write_input_check(sheet: Sheet) -> None:
    wrong_input = text_in_formula(t("book_wrong_input", t("book_error")) + " ") + "&{faults}"
    wrong_sums = text_in_formula(t("book_wrong_sums", t("book_error")))
    passed = t("book_check_passed")
    formula = f'IF({{faults}}<>"",{wrong_input},IF({_TYPED_OVER},{wrong_sums},{text_in_formula(passed)}))'
    _write_line(sheet, formula, passed, lines=2)


def _write_money_check(sheet: Sheet, outlook: ObecOutlook) -> None:
    years = [year.facts for year in outlook.years]
    beware = t("book_beware")
    empty = [year.year for year in years if year.cash is not None and year.cash < 0]
    short = [year.year for year in years if year.is_short_of_cash]
    cases = [
        _from_year("ISNUMBER({cash.ahead})*({cash.ahead}<0)", empty, t("book_money_runs_out", beware)),
        _Case(f"COUNT({{cash.ahead}})<{len(years)}", years[-1].cash is None, t("money_unknown")),
    ]
    if outlook.assessment.signs.has_overhang:
        _write_status(sheet, cases, t("book_money_lasts_unpaid", beware))
    else:
        cases.append(_from_year("({is_short.ahead}=1)", short, t("book_reserves_low", beware)))
        _write_status(sheet, cases, t("book_money_lasts", years[-1].year))


def _write_debt_check(sheet: Sheet, outlook: ObecOutlook, limit_pct: float) -> None:
    shares = {year.facts.year: _debt_share(year.facts) for year in outlook.years}
    over = [year for year, share in shares.items() if share is not None and 100 * share > limit_pct]
    is_over = f"ISNUMBER({{debt_rule.ahead}})*({{debt_rule.ahead}}>{limit_pct / 100})"
    cases = [
        _from_year(is_over, over, t("book_debt_over", t("book_beware"), t.short(limit_pct))),
        _Case(f"COUNT({{debt_rule.ahead}})<{len(shares)}", None in shares.values(), t("book_debt_unknown")),
    ]
    _write_status(sheet, cases, t("book_debt_within", t.short(limit_pct)))


def _write_ceiling_check(sheet: Sheet, outlook: ObecOutlook) -> None:
    planned = sum(loan.terms.amount for loan in outlook.plan.loans)
    allowed = ceiling_of_plan(outlook)
    cases = [_Case("SUM({new_amounts})=0", planned == 0, t("book_no_new_loans"))]
    if outlook.assessment.ceiling.amount is None:
        _write_status(sheet, cases, t("book_ceiling_unknown", t("book_beware")))
    else:
        is_over = allowed is not None and planned > allowed
        cases.append(_Case("SUM({new_amounts})>{ceiling.base}", is_over, t("book_over_ceiling", t("book_beware"))))
        _write_status(sheet, cases, t("book_within_ceiling"))


def _kind_of(year: int, outlook: ObecOutlook) -> str:
    if year < outlook.budget_year:
        return t("book_expected")
    return t("book_budget_year" if year == outlook.budget_year else "book_outlook_year")


def _write_chart(sheet: Sheet, outlook: ObecOutlook, rows: dict[str, int]) -> None:
    def cells_of(name: str) -> list[object]:
        return [sheet.name, rows[name] - 1, 1, rows[name] - 1, sheet.last_column]

    years = [outlook.situation.base, *(year.facts for year in outlook.years)]
    chart = sheet.book.file.add_chart({"type": "column"})
    known = {
        "operating_balance": ("#7A9CC6", all(year.operating_balance is not None for year in years)),
        "cash": ("#1F4E79", all(year.cash is not None for year in years)),
        "debt": ("#C55A11", all(year.debt is not None for year in years)),
    }
    # A chart would draw a missing figure as zero.
    colours = {name: colour for name, (colour, is_known) in known.items() if is_known}
    if not colours:
        return
    for name, colour in colours.items():
        series = {"name": t(f"book_row_{name}"), "categories": cells_of("year"), "values": cells_of(name)}
        chart.add_series(series | {"fill": {"color": colour}, "gap": 80})
    chart.set_title({"name": t("book_chart"), "name_font": {"size": 12}})
    chart.set_x_axis({"label_position": "low"})
    chart.set_y_axis({"num_format": "#,##0", "major_gridlines": {"visible": True, "line": {"color": "#DDDDDD"}}})
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": 350 + 117 * sheet.last_column, "height": _CHART_HEIGHT})
    sheet.cells.insert_chart(sheet.rows_written + 2, 0, chart, {"description": t("book_chart")})
    sheet.cells.set_h_pagebreaks([sheet.rows_written + 1])


def write_table(sheet: Sheet, outlook: ObecOutlook) -> None:
    situation = outlook.situation
    years = outlook.situation.years_ahead
    debt_rule = next(scale for scale in outlook.scales if scale.indicator.indicator == "debt_rule_pct")
    limit_pct = debt_rule.red_band.lower_bound or 0
    sheet.add(t("book_title", outlook.budget_year + 1, years[-1]), style="title")
    sheet.add(f"{outlook.obec.name}, IČO {outlook.obec.ico}", style="title")
    _write_input_check(sheet)
    _write_money_check(sheet, outlook)
    _write_debt_check(sheet, outlook, limit_pct)
    _write_ceiling_check(sheet, outlook)

    kinds = [t("book_actual"), *(_kind_of(year, outlook) for year in years)]
    sheet.add("", [Given(kind, "caption") for kind in kinds], style="plain")
    headings = [Given(year, "heading") for year in (situation.base.year, *years)]
    rows = {"year": sheet.add(t("book_units"), headings, "year", "section")}
    for row in _ROWS:
        base = Given(row.of_year(situation.base), row.style) if row.of_year else EMPTY
        if row.name == "long_term_receivables":
            base = Given(situation.long_term_receivables)
        ahead = [Formula(row.formula, row.value_in(year), row.style) for year in outlook.years]
        label = t(f"book_row_{row.name}", t.short(limit_pct))
        rows[row.name] = sheet.add(label, [base, *ahead], row.name, _LABEL_STYLES.get(row.style, "label"))
    last = xl_col_to_name(sheet.last_column)
    cash = rows["cash"]
    rule = rows["debt_rule"]
    sheet.name_place("table", f"$C${rows['year'] + 1}:${last}${sheet.rows_written}")
    sheet.alarm_where(f"B{cash}:{last}{cash}", f"N(B{cash})<0")
    sheet.alarm_where(f"B{rule}:{last}{rule}", f"N(B{rule})>{limit_pct / 100}")

    notes = [
        standing_line(outlook.assessment, t),
        ceiling_line(outlook.assessment, t),
        *loans_counted(situation, t),
        t("book_sources", t.date(situation.period_end)),
    ]
    if notice := lag_notice(outlook.assessment.situation, t):
        notes.insert(0, notice)
    if not situation.national_rates:
        notes.append(t("older_outlook"))
    sheet.notes(notes)
    sheet.rows_written += 1
    sheet.add(t("book_approval"), style="to fill in")
    _write_chart(sheet, outlook, rows)
