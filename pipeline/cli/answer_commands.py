"""The commands that print what a method of `Warehouse` returns."""

import math
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any

import click

from pipeline.cli.options import chosen_texts, obec_argument, parse_any_years, reading, year_option
from pipeline.core.typed_amounts import parse_typed_amount
from pipeline.warehouse import Warehouse

_LOWEST_LIKELY_RATE = 0.3
"""Below this a rate is more probably a fraction than a percentage."""

_format_option = click.option(
    "--format", "form", type=click.Choice(["table", "json"]), default="table", show_default=True
)


def _print(answer: Any, form: str, print_table: Callable[[Any, Any], None]) -> None:
    from pipeline.report.tabular import to_json

    if form == "json":
        click.echo(to_json(answer.to_dict()))
    else:
        print_table(answer, chosen_texts())


@click.command()
@click.argument("obce", nargs=-1, required=True, metavar="OBEC...")
@click.option(
    "--years", "--year", callback=parse_any_years, metavar="FROM[-TO]", help="[default: the latest that all filed]"
)
@click.option("--narrow", is_flag=True, help="Use the indicators that leave out transfers.")
@_format_option
@reading
def compare(warehouse: Warehouse, obce: tuple[str, ...], years: range | None, narrow: bool, form: str) -> None:
    """Obce side by side, by rank points."""
    from pipeline.cli.compare import find_obce, print_comparison

    _print(warehouse.compare(find_obce(warehouse, obce), years, narrow), form, print_comparison)


@click.command()
@obec_argument()
@click.argument("indicator")
@year_option
@_format_option
@reading
def explain(warehouse: Warehouse, obec: str, indicator: str, year: int | None, form: str) -> None:
    """Trace a value to its items, accounts and files.

    INDICATOR is a name such as debt_rule_pct, or a study's code such as DSC.
    """
    from pipeline.cli.explain import print_explanation

    _print(warehouse.explain(obec, indicator, year), form, print_explanation)


def _parse_loan(_context: click.Context, _parameter: click.Parameter, text: str) -> Decimal:
    try:
        return parse_typed_amount(text)
    except ValueError as error:
        raise click.BadParameter(f"{text!r} {error}") from None


def _parse_rate(_context: click.Context, _parameter: click.Parameter, text: str) -> Decimal:
    try:
        rate = float(text.replace(",", ".").strip().removesuffix("%"))
    except ValueError:
        rate = math.nan
    if not 0 <= rate <= 100:
        raise click.BadParameter("give a yearly rate from 0 to 100, such as 4.5")
    percent = Decimal(repr(rate))
    if 0 < rate < _LOWEST_LIKELY_RATE and "%" not in text:
        meant = f"{(100 * percent).normalize():f}"
        click.echo(
            f"Notice: --rate is in percent, so this is {percent:f} % a year. For {meant} %, give {meant}.", err=True
        )
    return percent


@click.command("what-if")
@obec_argument()
@click.option(
    "--loan",
    default="0",
    callback=_parse_loan,
    metavar="CZK",
    help="Such as 50000000 or '50 mil'. Without it, only the headroom matters.",
)
@click.option("--term", type=click.IntRange(1, 100), default=15, show_default=True, metavar="YEARS")
@click.option("--rate", default="5", show_default=True, callback=_parse_rate, metavar="PCT", help="Yearly interest.")
@year_option
@_format_option
@reading
def what_if(
    warehouse: Warehouse, obec: str, loan: Decimal, term: int, rate: Decimal, year: int | None, form: str
) -> None:
    """The debt lights after a loan, and the largest loan that the obec can carry."""
    from pipeline.cli.what_if import print_what_if

    _print(warehouse.what_if(obec, loan, term, rate, year), form, print_what_if)


@click.command()
@obec_argument()
@click.option("--year", type=int, help="The year of the register.  [default: the latest]")
@_format_option
@reading
def loans(warehouse: Warehouse, obec: str, year: int | None, form: str) -> None:
    """An obec's loans, their rates against peers', and the schedule."""
    from pipeline.cli.loans import print_loans

    _print(warehouse.loans(obec, year), form, print_loans)


@click.command()
@obec_argument()
@click.option("--plan", type=click.Path(path_type=Path), help="A YAML file of investments, loans and growth rates.")
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), help="Write the council's draft to this .xlsx.")
@year_option
@_format_option
@reading
def outlook(warehouse: Warehouse, obec: str, plan: Path | None, out: Path | None, year: int | None, form: str) -> None:
    """The next five years, and the draft of the střednědobý výhled rozpočtu."""
    from pipeline.cli.outlook import print_outlook
    from pipeline.report.workbook import write_workbook

    if out and out.suffix.lower() != ".xlsx":
        raise click.UsageError("--out must end in .xlsx.")
    answer = warehouse.outlook(obec, plan, year)
    _print(answer, form, print_outlook)
    if out:
        write_workbook(answer, out)
        click.echo(f"Wrote {out}", err=True)


COMMANDS = [compare, explain, what_if, loans, outlook]
