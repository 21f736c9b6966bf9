"""The commands that print what a method of `Warehouse` returns."""

import math
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

import click

from pipeline.cli.options import chosen_texts, obec_argument, parse_any_years, reading, year_option
from pipeline.core.typed_amounts import parse_typed_amount
from pipeline.warehouse import Warehouse

if TYPE_CHECKING:
    from pipeline.query.results import Result

_LOWEST_LIKELY_RATE = 0.3
"""Below this a rate is more probably a fraction than a percentage."""

_format_option = click.option(
    "--format", "form", type=click.Choice(["table", "json"]), default="table", show_default=True
)


def _print_json(answer: "Result") -> None:
    from pipeline.report.tabular import to_json

    click.echo(to_json(answer.to_dict()))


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

    answer = warehouse.compare(find_obce(warehouse, obce), years, narrow)
    if form == "json":
        _print_json(answer)
    else:
        print_comparison(answer, chosen_texts())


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

    answer = warehouse.explain(obec, indicator, year)
    if form == "json":
        _print_json(answer)
    else:
        print_explanation(answer, chosen_texts())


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
    help="Such as 50000000 or '50 mil'. Without it, only the ceiling matters.",
)
@click.option("--term", type=click.IntRange(1, 100), default=15, show_default=True, metavar="YEARS")
@click.option("--rate", default="5", show_default=True, callback=_parse_rate, metavar="PCT", help="Yearly interest.")
@year_option
@_format_option
@reading
def what_if(
    warehouse: Warehouse, obec: str, loan: Decimal, term: int, rate: Decimal, year: int | None, form: str
) -> None:
    """The loan ceiling, and the debt lights after a loan."""
    from pipeline.cli.what_if import print_what_if
    from pipeline.finance.loans import Loan
    from pipeline.query.what_if import read_what_if

    if form == "json":
        _print_json(warehouse.what_if(obec, loan, term, rate, year))
    else:
        found = read_what_if(warehouse, warehouse.find_obec(obec), Loan.checked(loan, term, rate), year)
        print_what_if(found, chosen_texts())


@click.command()
@obec_argument()
@click.option("--year", type=int, help="The year of the register.  [default: the latest]")
@_format_option
@reading
def loans(warehouse: Warehouse, obec: str, year: int | None, form: str) -> None:
    """An obec's loans, their rates against peers', and the schedule."""
    from pipeline.cli.loans import print_loans
    from pipeline.query.loans import read_loan_book

    if form == "json":
        _print_json(warehouse.loans(obec, year))
    else:
        found = warehouse.find_obec(obec)
        print_loans(found, read_loan_book(warehouse, found, year), chosen_texts())


@click.command()
@obec_argument()
@click.option("--plan", type=click.Path(path_type=Path), help="A YAML file of investments, loans, sales and growth.")
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), help="Write the council's draft to this .xlsx.")
@year_option
@_format_option
@reading
def outlook(warehouse: Warehouse, obec: str, plan: Path | None, out: Path | None, year: int | None, form: str) -> None:
    """The years ahead, and the draft of the střednědobý výhled rozpočtu.

    It starts from the running year. With --year it is the outlook as it was at the end of that year.
    """
    from pipeline.cli.outlook import print_outlook
    from pipeline.query.frames import outlook_answer
    from pipeline.query.outlook import read_outlook
    from pipeline.report.workbook import write_workbook

    if out and out.suffix.lower() != ".xlsx":
        raise click.UsageError("--out must end in .xlsx.")
    found = read_outlook(warehouse, warehouse.find_obec(obec), plan, year)
    if out:
        if copy := write_workbook(found, out):
            click.echo(f"Notice: {out} was not as we wrote it, so it is kept as {copy}", err=True)
        click.echo(f"Wrote {out}", err=True)
    if form == "json":
        _print_json(outlook_answer(found))
    else:
        print_outlook(found, chosen_texts())


COMMANDS = [compare, explain, what_if, loans, outlook]
