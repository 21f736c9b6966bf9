"""`obce what-if`: before and after a loan, year by year, and the headroom."""

from pipeline.cli.terminal import Cell, heading, light, print_table, say
from pipeline.read.formatting import band_range, number, quantity, short_number, value_or_status
from pipeline.read.warehouse import Obec, Row, Warehouse
from pipeline.read.what_if import (
    Headroom,
    Loan,
    Mark,
    Scale,
    debt_scales,
    failing,
    headroom,
    latest_rated_year,
    with_loan,
)

_ASSUMPTIONS = """\
- The loan is drawn on 31 December {year} and buys an asset: debt, liabilities and gross assets rise by its amount.
- Principal is repaid in equal yearly parts from {next_year}. Interest runs on each year's opening balance, and lowers \
the operating balance.
- Everything else stays as in {year}, existing debt and its service included.
- The investment is left out of spending and liquidity does not move, so only the debt indicators are judged.
- "After" is the hardest case: the full debt together with the first year's payments."""
_REASONS = {
    "breached": "These limits fail already: {}.",
    "limit": "A larger loan would break: {}.",
    "missing": "Data is missing for: {}.",
    "undefined": "The divisor is not positive in: {}.",
}


def _cell(scale: Scale, mark: Mark) -> Cell:
    return light(mark.light, value_or_status(mark.value, mark.status, scale.row["unit"]))


def _names(scales: list[Scale]) -> str:
    return "; ".join(dict.fromkeys(scale.row["name_en"] for scale in scales))


def _print_before_and_after(scales: list[Scale], facts: Row, after: Row) -> None:
    rows: list[list[Cell]] = [
        [
            scale.row["name_en"],
            scale.row["method"],
            _cell(scale, scale.judge(facts)),
            _cell(scale, scale.judge(after)),
            next(band_range(band) for band in scale.bands if band["light"] == "red"),
        ]
        for scale in scales
    ]
    names = {"debt": "Debt"}
    if facts.get("statutory_debt", facts["debt"]) != facts["debt"]:
        names["statutory_debt"] = "Statutory debt, which the debt rule counts"
    debts: list[list[Cell]] = [
        [name, "", *("missing" if at[fact] is None else quantity(at[fact], "CZK") for at in (facts, after)), ""]
        for fact, name in names.items()
    ]
    print_table(["Indicator", "Method", "Before", "After", "Red if"], debts + rows, right=(2, 3))


def _print_years(scales: list[Scale], facts: Row, loan: Loan) -> None:
    heading("Year by year, at the year's end")
    coded = [
        scale
        for scale in scales
        if scale.row["indicator"] != "liabilities_to_assets_pct" or scale.row["method"] == "msk"
    ]
    rows: list[list[Cell]] = []
    for elapsed in range(1, loan.term + 1):
        marks = [scale.judge(with_loan(facts, loan, elapsed)) for scale in coded]
        amounts = map(number, (*loan.payments_in(elapsed), loan.balance_after(elapsed)))
        lights = (light(mark.light, "–" if mark.value is None else number(mark.value, 1)) for mark in marks)
        rows.append([facts["year"] + elapsed, *amounts, *lights])
    codes = [scale.row["codes"].split()[0] for scale in coded]
    print_table(
        ["Year", "Principal", "Interest", "Still owed", *codes], rows, right=range(1, 4 + len(codes)), wrap=False
    )
    say("; ".join(f"{code}: {scale.row['name_en']}" for code, scale in zip(codes, coded, strict=True)), "dim")


def _print_headroom(room: Headroom, terms: str) -> None:
    amount = "unknown" if room.amount is None else f"{short_number(room.amount)} CZK"
    heading(f"Headroom {terms}: {amount}")
    say(_REASONS[room.reason].format(_names(room.scales)))


def print_what_if(warehouse: Warehouse, obec: Obec, loan: Loan, year: int | None) -> None:
    year = warehouse.filed_year(obec, year) if year else latest_rated_year(warehouse, obec)
    (facts,) = warehouse.rows("from fct_statement where ico = ? and year = ?", [obec.ico, year])
    scales, after = debt_scales(warehouse), with_loan(facts, loan)
    terms = f"over {loan.term} years at {loan.rate.normalize():f} %"
    say(f"{obec}, on the figures of {year}", "bold")
    say(f"A loan of {short_number(loan.amount)} CZK {terms}\n")
    _print_before_and_after(scales, facts, after)
    unlit = [scale for scale in scales if scale.judge(after).light is None]
    if red := failing(scales, after):
        say(f"\nWith the loan these are red: {_names(red)}.")
    else:
        say(
            f"\nNone is red, but these cannot be judged: {_names(unlit)}."
            if unlit
            else "\nEvery limit holds with the loan."
        )
    if loan.amount:
        _print_years(scales, facts, loan)
    _print_headroom(headroom(scales, facts, loan), terms)
    heading("Assumptions")
    say(_ASSUMPTIONS.format(year=year, next_year=year + 1))
