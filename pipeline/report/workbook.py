"""The draft of the střednědobý výhled rozpočtu: a table of live formulas over a sheet of assumptions, in Czech."""

import itertools
from decimal import Decimal
from pathlib import Path
from typing import Any

import xlsxwriter

from pipeline.core.files import users_output
from pipeline.read.answers import Outlook
from pipeline.read.loan_terms import Loan
from pipeline.read.plan import GROWN, Investment, Plan, PlannedLoan
from pipeline.read.reader import Row
from pipeline.read.texts import texts
from pipeline.report.sheet import Sheet, formats_of

_INPUTS, _SPARE_ROWS = "Předpoklady", 3
_YEARS = "CDEFG"
_TABLE = {
    "opening_cash": ("Počáteční stav peněžních prostředků", "{cash_before}"),
    "tax_revenue": ("Třída 1: daňové příjmy", "{tax_revenue_grown}"),
    "nontax_revenue": ("Třída 2: nedaňové příjmy", "{nontax_revenue_grown}"),
    "capital_revenue": ("Třída 3: kapitálové příjmy", "{sales}"),
    "transfers": ("Třída 4: přijaté transfery", "{operating_transfers_grown}+SUMIF({grant_years},{year},{grants})"),
    "total_revenue": ("Příjmy celkem", "{tax_revenue}+{nontax_revenue}+{capital_revenue}+{transfers}"),
    "borrowed": ("Přijaté úvěry", "SUMIF({loan_years},{year},{loan_amounts})"),
    "current_expenditure": ("Třída 5: běžné výdaje", "{current_expenditure_grown}+{new_interest}"),
    "capital_expenditure": ("Třída 6: kapitálové výdaje", "SUMIF({investment_years},{year},{investments})"),
    "total_expenditure": ("Výdaje celkem", "{current_expenditure}+{capital_expenditure}"),
    "principal_repaid": ("Splátky jistiny", "{old_principal}+{new_principal}"),
    "change_in_cash": (
        "Změna stavu peněžních prostředků",
        "{total_revenue}+{borrowed}-{total_expenditure}-{principal_repaid}",
    ),
    "cash": ("Konečný stav peněžních prostředků", "{opening_cash}+{change_in_cash}"),
    "long_term_liabilities": ("Dlouhodobé závazky", "MAX({base_long_term}-SUM({old_principal_so_far}),0)+{new_debt}"),
    "long_term_receivables": ("Dlouhodobé pohledávky", "{long_term_receivables_before}+{lending}"),
    "operating_balance": (
        "Provozní saldo",
        "{tax_revenue}+{nontax_revenue}+{operating_transfers_grown}-{current_expenditure}",
    ),
    "free_funds": ("Volné prostředky po splátkách", "{operating_balance}-{principal_repaid}"),
    "debt": ("Dluh", "{old_debt}+{new_debt}"),
    "debt_rule": ("Dluh k průměru příjmů za 4 roky (mez 60 %)", "({debt}+{other_debt})/(({four_revenues})/4)"),
}
"""Each row's label and formula. A name in braces is a cell of the same year, or a range."""
_TOTALS = ("total_revenue", "total_expenditure", "cash")
_RUNNING = "({year}>{loan_years})*({year}<={loan_years}+{loan_terms})"
_NEW_LOANS = {
    "new_principal": ("Splátky jistiny", f"SUMPRODUCT({_RUNNING}*{{loan_shares}})"),
    "new_interest": (
        "Úroky",
        f"SUMPRODUCT({_RUNNING}*{{loan_shares}}*({{loan_years}}+{{loan_terms}}-{{year}}+1)*{{loan_rates}})",
    ),
    "new_debt": (
        "Zůstatek",
        "SUMPRODUCT(({year}>={loan_years})*({year}<={loan_years}+{loan_terms})*{loan_shares}"
        "*({loan_years}+{loan_terms}-{year}))",
    ),
}


def _less(first: Decimal | None, second: Decimal | None) -> Decimal | None:
    return None if first is None or second is None else first - second


def _write_choices(sheet: Sheet, plan: Plan, year: int) -> dict[str, str]:
    """The lists of investments and loans, with spare rows. Returns their ranges."""
    first = sheet.section("Investice", ["Rok", "Částka", "Dotace", "Rok dotace"]) + 1
    for one in [*plan.investments, *[Investment("", year, Decimal(0), year)] * _SPARE_ROWS]:
        values = one.year, one.amount, one.grant, one.grant_year
        sheet.add(
            one.name,
            "typed text",
            [*zip(values, ("typed year", "typed money", "typed money", "typed year"), strict=True)],
        )
    names = ("investment_years", "investments", "grants", "grant_years")
    ranges = {name: f"${column}${first}:${column}${sheet.row}" for name, column in zip(names, "BCDE", strict=True)}
    first = sheet.section("Nové úvěry, čerpané ke konci roku", ["Rok", "Částka", "Let", "Úrok", "Roční splátka"]) + 1
    for loan in [*plan.loans, *[PlannedLoan(year, Loan())] * _SPARE_ROWS]:
        terms, at = loan.terms, sheet.row + 1
        cells = [(loan.year, "typed year"), (terms.amount, "typed money"), (terms.term, "typed year")]
        share = (f"IF(C{at}=0,0,C{at}/D{at})", "money", terms.amount / terms.term)
        sheet.add("", "typed text", [*cells, (terms.rate / 100, "typed percent"), share])
    names_of_loans = ("loan_years", "loan_amounts", "loan_terms", "loan_rates", "loan_shares")
    return ranges | {
        n: f"${column}${first}:${column}${sheet.row}" for n, column in zip(names_of_loans, "BCDEF", strict=True)
    }


def _write_growth(sheet: Sheet, plan: Plan, base: Row, years: list[Row], fact: str) -> int:
    """Rates to type over, and the amounts that follow. Amounts that cannot grow by a rate are typed instead."""
    name = texts("cs")(f"fact_{fact}")
    amounts = [
        base[fact],
        *(_less(y[fact], y["new_interest"] if fact == "current_expenditure" else Decimal(0)) for y in years),
    ]
    if not all(amount and amount > 0 for amount in amounts):
        return sheet.add(name, cells=[(amount, "typed money") for amount in amounts])
    rates = [plan.growth[fact] / 100 if fact in plan.growth else b / a - 1 for a, b in itertools.pairwise(amounts)]
    above = sheet.add(f"{name}: meziroční růst", cells=[("", "money"), *((rate, "typed percent") for rate in rates)])
    grown = [
        (f"ROUND({before}{above + 1}*(1+{column}{above}),0)", "money", amount)
        for before, column, amount in zip("BCDEF", _YEARS, amounts[1:], strict=True)
    ]
    return sheet.add(name, cells=[(amounts[0], "typed money"), *grown])


def _write_inputs(sheet: Sheet, plan: Plan, past: dict[int, Row], years: list[Row]) -> list[dict[str, str]]:
    """Returns, for each year, the addresses that the table's formulas name."""
    base = past[max(past)]
    sheet.add("Předpoklady výhledu (Kč). Žlutá pole lze přepsat.", "title")
    headings = [base["year"], *(year["year"] for year in years)]
    rows = {"year": sheet.section("Běžné příjmy a výdaje", headings)}
    rows |= {f"{fact}_grown": _write_growth(sheet, plan, base, years, fact) for fact in GROWN}
    sheet.section("Dosavadní dluh a ostatní", headings)
    for name, label, amounts in (
        (
            "old_principal",
            "Splátky dosavadních úvěrů",
            [_less(y["principal_repaid"], y["new_principal"]) for y in years],
        ),
        ("old_debt", "Zůstatek dosavadního dluhu", [_less(y["debt"], y["new_debt"]) for y in years]),
        ("sales", "Prodej majetku", [0] * len(years)),
        ("lending", "Změna dlouhodobých pohledávek", [0] * len(years)),
    ):
        rows[name] = sheet.add(label, cells=[("", "money"), *((amount, "typed money") for amount in amounts)])
    sheet.section("Výchozí stav", [base["year"]])
    starts = {
        "base_cash": ("Peněžní prostředky", base["cash"]),
        "base_long_term": ("Dlouhodobé závazky", base["long_term_liabilities"]),
        "base_receivables": ("Dlouhodobé pohledávky", base["long_term_receivables"]),
        "other_debt": ("Ostatní dlouhodobé závazky počítané do dluhu", _less(base["statutory_debt"], base["debt"])),
    }
    for back in (1, 2):
        starts[f"revenue_{back}"] = (
            f"Příjmy roku {base['year'] - back}",
            past.get(base["year"] - back, {}).get("total_revenue"),
        )
    fixed = {name: f"$B${sheet.add(label, cells=[(value, 'typed money')])}" for name, (label, value) in starts.items()}
    fixed |= _write_choices(sheet, plan, years[0]["year"])
    sheet.section("Nové úvěry celkem", ["", *headings[1:]])
    for name, (label, formula) in _NEW_LOANS.items():
        formulas = (formula.format(**fixed, year=f"{column}${rows['year']}") for column in _YEARS)
        rows[name] = sheet.add(
            label, cells=[("", "money"), *((f, "money", y[name]) for f, y in zip(formulas, years, strict=True))]
        )
    sheet.note(
        "Růst je statistický odhad, není-li zadán plánem. Nezná změny zákonů ani celostátní otřesy. Splátky "
        "dosavadních úvěrů jsou rozpočítány rovnoměrně nebo podle posledního roku: nahraďte je údaji ze smluv. "
        "Úroky dosavadních úvěrů jsou obsaženy v běžných výdajích."
    )
    by_year = []
    for column in _YEARS:
        so_far = {"old_principal_so_far": f"$C{rows['old_principal']}:{column}{rows['old_principal']}"}
        places = fixed | so_far | {name: f"{column}{row}" for name, row in rows.items()}
        by_year.append({name: f"'{_INPUTS}'!{place}" for name, place in places.items()})
    return by_year


def _with_derived(row: Row) -> Row:
    parts, debt, mean = (
        (row["operating_transfers"], row["investment_transfers"]),
        row["statutory_debt"],
        row["mean_revenue_4y"],
    )
    return row | {
        "transfers": None if None in parts else sum(parts),
        "debt_rule": debt / mean if mean and debt is not None else None,
    }


def _write_table(sheet: Sheet, answer: Outlook, base: Row, years: list[Row], inputs: list[dict[str, str]]) -> None:
    sheet.sheet.set_landscape()
    sheet.add(f"Střednědobý výhled rozpočtu na roky {years[0]['year']}–{years[-1]['year']} (návrh)", "title")
    sheet.add(f"{answer.obec.name}, IČO {answer.obec.ico}", "title")
    top = sheet.section("Kč, po konsolidaci", [f"Skutečnost {base['year']}", *(year["year"] for year in years)])
    rows = {name: top + number for number, name in enumerate(_TABLE, 1)}
    revenues = [
        inputs[0]["revenue_2"],
        inputs[0]["revenue_1"],
        *(f"{column}{rows['total_revenue']}" for column in f"B{_YEARS}"),
    ]
    starts = {
        "cash": "base_cash",
        "long_term_liabilities": "base_long_term",
        "long_term_receivables": "base_receivables",
    }
    for name, (label, formula) in _TABLE.items():
        style = "percent" if name == "debt_rule" else "total" if name in _TOTALS else "money"
        was = "" if name in ("opening_cash", "change_in_cash", "free_funds") else base[name]
        cells: list[tuple[Any, ...]] = [(inputs[0][starts[name]], style, was) if name in starts else (was, style)]
        for at, (before, column) in enumerate(zip("BCDEF", _YEARS, strict=True)):
            own = {f"{n}_before": f"{before}{row}" for n, row in rows.items()} | {
                n: f"{column}{row}" for n, row in rows.items()
            }
            places = inputs[at] | own | {"four_revenues": "+".join(revenues[at : at + 4])}
            cells.append((formula.format(**places), style, years[at][name]))
        sheet.add(label, "total label" if name in _TOTALS else "label", cells)
    red = sheet.formats["warning"]
    sheet.sheet.conditional_format(
        f"C{rows['cash']}:G{rows['cash']}", {"type": "cell", "criteria": "<", "value": 0, "format": red}
    )
    sheet.note(
        "Sestaveno podle § 3 zákona č. 250/2000 Sb. Před schválením ověřte údaje podle uzavřených smluv a přijatých "
        "závazků. Výchozí data: Ministerstvo financí ČR (MONITOR), které tento návrh neschvaluje."
    )
    sheet.row += 2
    sheet.add("Návrh zveřejněn dne: ……………     Schváleno zastupitelstvem dne: ……………     Usnesení č.: ……………", "plain")


def write_workbook(answer: Outlook, out: Path) -> None:
    rows = list(map(_with_derived, answer.years.iter_rows(named=True)))
    past = {row["year"]: row for row in rows if row["year"] <= answer.base_year}
    years = [row for row in rows if row["year"] > answer.base_year]
    with users_output(out) as side, side.open("wb") as file, xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        formats = formats_of(book)
        table, inputs = Sheet(book, "Výhled", formats), Sheet(book, _INPUTS, formats)
        _write_table(
            table, answer, past[answer.base_year], years, _write_inputs(inputs, answer.plan or Plan(), past, years)
        )
