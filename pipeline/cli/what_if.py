"""`obce what-if`: before and after a loan, year by year, and the headroom and capacity."""

from decimal import Decimal

from pipeline.cli.terminal import Cell, heading, light, print_table, say
from pipeline.read.answers import WhatIf
from pipeline.read.texts import Texts
from pipeline.warehouse import Row


def _names(rows: list[Row], t: Texts) -> str:
    return "; ".join(dict.fromkeys(t.of(row, "name") for row in rows))


def _print_before_and_after(answer: WhatIf, t: Texts) -> None:
    marks, times = answer.indicators.to_dicts(), ("before", "after")
    rows: list[list[Cell]] = [
        [t(f"fact_{row['fact']}"), "", *(t.quantity(row[when]) for when in times), ""]
        for row in answer.debts.to_dicts()
    ]
    for mark in marks:
        cells = (
            light(mark[f"{w}_light"], t.value(mark[f"{w}_value"], mark[f"{w}_status"], mark["unit"])) for w in times
        )
        rows.append(
            [t.of(mark, "name"), t("short_simu" if mark["method"] == "simu" else "lights"), *cells, t.band(mark)]
        )
    print_table([t("indicator"), t("method"), *map(t, times), t("red_if")], rows, right=(2, 3))
    red, unlit = ([mark for mark in marks if mark["after_light"] == colour] for colour in ("red", None))
    say(
        "\n"
        + t("red_with_loan" if red else "unjudged_with_loan" if unlit else "fine_with_loan", _names(red or unlit, t))
    )


def _print_years(answer: WhatIf, t: Texts) -> None:
    heading(t("year_by_year"))
    lights = answer.lights.to_dicts()
    named = {mark["codes"].split()[0]: t.of(mark, "name") for mark in lights}
    rows: list[list[Cell]] = [
        [
            row["year"],
            *(t.number(row[column]) for column in ("principal", "interest", "owed")),
            *(light(mark["light"], t.number(mark["value"], 1, "–")) for mark in lights if mark["year"] == row["year"]),
        ]
        for row in answer.payments.iter_rows(named=True)
    ]
    columns = [t("year"), t("principal"), t("fact_interest_paid"), t("still_owed"), *named]
    print_table(columns, rows, right=range(1, len(columns)), wrap=False)
    say("; ".join(f"{code}: {name}" for code, name in named.items()), "dim")


def print_what_if(answer: WhatIf, t: Texts) -> None:
    def crowns(amount: Decimal | None) -> str:
        return t("unknown") if amount is None else f"{t.short(amount)} {t.unit('CZK')}"

    loan, year = answer.loan, answer.year
    terms = t.terms(loan.term, loan.rate)
    say(t("on_figures_of", answer.obec, year), "bold")
    say(t("a_loan", t.short(loan.amount), terms) + "\n")
    _print_before_and_after(answer, t)
    if loan.amount:
        _print_years(answer, t)
    heading(t("room", terms, crowns(answer.headroom)))
    say(t(f"room_{answer.headroom_reason}", _names(answer.indicators.filter("sets_headroom").to_dicts(), t)))
    heading(t("capacity", terms, crowns(answer.capacity)))
    say(t(f"capacity_{answer.capacity_reason}", answer.capacity_year))
    heading(t("assumptions"))
    path = t("assume_outlook" if answer.follows_outlook else "assume_still")
    for line in (
        t("assume_drawn", year),
        t("assume_repaid", year + 1),
        t("assume_after", year),
        t("assume_debt_only"),
        path,
    ):
        say(f"- {line}")
