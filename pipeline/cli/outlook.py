"""`obce outlook`: the five years, and what the council's plan makes of them."""

from decimal import Decimal

from pipeline.cli.terminal import Cell, heading, light, print_table, say
from pipeline.read.answers import Outlook
from pipeline.read.texts import Texts

_FORECAST = """tax_revenue nontax_revenue operating_transfers current_revenue current_expenditure operating_balance
    principal_repaid free_funds interest_paid debt"""
_PLANNED = """opening_cash tax_revenue nontax_revenue operating_transfers investment_transfers total_revenue borrowed
    current_expenditure capital_expenditure principal_repaid change_in_cash cash operating_balance free_funds debt
    long_term_liabilities long_term_receivables"""


def _thousands(amount: Decimal | None, t: Texts) -> str:
    return t.number(amount and amount / 1000, 0, "–")


def _print_plan(answer: Outlook, columns: list[str], t: Texts) -> None:
    heading(t("with_plan"))
    years = [row for row in answer.years.iter_rows(named=True) if row["year"] > answer.base_year]
    rows: list[list[Cell]] = [
        [t(f"fact_{fact}"), *(_thousands(row[fact], t) for row in years)] for fact in _PLANNED.split()
    ]
    for _, group in answer.lights.group_by("indicator", maintain_order=True):
        marks = group.to_dicts()
        cells = (light(m["light"], "–" if m["value"] is None else t.quantity(m["value"], m["unit"])) for m in marks)
        rows.append([t.of(marks[0], "name"), *cells])
    print_table(columns, rows, right=range(1, len(columns)))
    if answer.money_runs_out:
        say(f"\n■ {t('money_runs_out', answer.money_runs_out)}", "bold red")
    else:
        say("\n" + t("money_unknown" if years[-1]["cash"] is None else "money_lasts"), "bold")


def print_outlook(answer: Outlook, t: Texts) -> None:
    say(t("outlook_from", answer.obec, answer.base_year), "bold")
    say(t("outlook_key") + "\n")
    columns = ["", *map(str, answer.forecast["year"].unique().sort())]
    rows: list[list[Cell]] = []
    for fact in _FORECAST.split():
        years = answer.forecast.filter(fact=fact).to_dicts()
        rows.append([t(f"fact_{fact}"), *(_thousands(row["value"], t) for row in years)])
        if any(row["low"] is not None for row in years):
            ends = (
                "" if r["low"] is None else f"{_thousands(r['low'], t)} … {_thousands(r['high'], t)}" for r in years
            )
            rows.append([f"  {t('range').lower()}", *ends])
    print_table(columns, rows, right=range(1, len(columns)))
    notes = [t(f"note_{note}") for note in answer.forecast["note"].drop_nulls().unique().sort()]
    say("\n" + "\n".join([*map(t.warning, answer.warnings.iter_rows(named=True)), *notes, t("outlook_limits")]))
    if answer.plan:
        _print_plan(answer, columns, t)
