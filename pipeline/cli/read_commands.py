"""The commands that read a warehouse."""

import math
from decimal import Decimal
from pathlib import Path

import click

from pipeline.cli.options import (
    chosen_warehouse,
    data_dir_option,
    data_folder,
    obec_argument,
    parse_any_years,
    reading,
    warehouse_option,
    year_option,
)
from pipeline.core.typed_amounts import parse_typed_amount
from pipeline.errors import ObceError
from pipeline.read.warehouse import Warehouse

_FORMATS = ("table", "csv", "json", "parquet", "xlsx")
_LOWEST_LIKELY_RATE = 0.3
"""Below this a rate is more probably a fraction than a percentage."""


@click.command()
@data_dir_option
@warehouse_option
def status(path: Path | None) -> None:
    """What is loaded, how fresh it is, and what the last refresh did."""
    from pipeline.cli.status import print_last_refresh, print_status

    folder = data_folder()
    try:
        warehouse = chosen_warehouse(path)
    except ObceError:
        print_last_refresh(folder)
        raise
    with warehouse:
        is_demo_alone = warehouse.is_demo and not folder.last_refresh.exists()
        print_status(warehouse, None if path else folder.demo if is_demo_alone else folder)


@click.command()
@obec_argument()
@year_option
@reading
def show(warehouse: Warehouse, obec: str, year: int | None) -> None:
    """One obec's ratings, lights and trend.

    OBEC is an IČO, an obec code, or a name in any case, with or without accents.
    """
    from pipeline.cli.show import print_obec

    print_obec(warehouse, warehouse.find_obec(obec), year)


@click.command()
@click.argument("obce", nargs=-1, required=True, metavar="OBEC...")
@click.option(
    "--years", "--year", callback=parse_any_years, metavar="FROM[-TO]", help="[default: the latest that all filed]"
)
@click.option("--narrow", is_flag=True, help="Use the indicators that leave out transfers.")
@reading
def compare(warehouse: Warehouse, obce: tuple[str, ...], years: range | None, narrow: bool) -> None:
    """Obce side by side, by rank points."""
    from pipeline.cli.compare import find_obce, print_comparison

    print_comparison(warehouse, find_obce(warehouse, obce), years, narrow)


@click.command()
@obec_argument()
@click.argument("indicator")
@year_option
@reading
def explain(warehouse: Warehouse, obec: str, indicator: str, year: int | None) -> None:
    """Trace a value to its items, accounts and files.

    INDICATOR is a name such as debt_rule_pct, or a study's code such as DSC.
    """
    from pipeline.cli.explain import print_explanation

    print_explanation(warehouse, warehouse.find_obec(obec), indicator, year)


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("query", required=False, metavar="[QUERY_OR_NAME]")
@click.argument("words", nargs=-1, metavar="[NAME=VALUE]...")
@click.option("--param", "-p", multiple=True, metavar="NAME=VALUE", help="The same as NAME=VALUE alone.")
@click.option("--list", "listing", is_flag=True, help="List the named queries.")
@click.option("--format", "form", type=click.Choice(_FORMATS), help="[default: by the ending of --out, else table]")
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), help="Write to this file.")
@data_dir_option
@warehouse_option
def sql(
    query: str | None,
    words: tuple[str, ...],
    param: tuple[str, ...],
    listing: bool,
    form: str | None,
    out: Path | None,
    path: Path | None,
) -> None:
    """Run SQL or a named query. Alone, list the named queries."""
    from pipeline.cli.sql import parse_parameters, print_named_queries, print_query

    if query is None or listing:
        print_named_queries()
        return
    ending = out.suffix.lower().lstrip(".") if out else ""
    form = form or (ending if ending in _FORMATS else "table")
    if form in ("parquet", "xlsx") and out is None:
        raise click.UsageError(f"--format {form} needs --out FILE.")
    given = parse_parameters([*words, *param])
    with chosen_warehouse(path) as warehouse:
        print_query(warehouse, query, given, form, out)


@click.command()
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), help="[default: snapshots in the data folder]")
@click.option("--tables", "--table", multiple=True, metavar="NAME[,NAME]", help="Only these tables.")
@click.option("--years", callback=parse_any_years, metavar="FROM[-TO]", help="Only these years.")
@click.option("--keep", type=click.IntRange(min=1), help="Then delete all but this many snapshots in the folder.")
@reading
def export(
    warehouse: Warehouse, out: Path | None, tables: tuple[str, ...], years: range | None, keep: int | None
) -> None:
    """Write a dated Parquet snapshot with datapackage.json."""
    from pipeline.publish.snapshot import Selection, write_snapshot

    folder = data_folder().demo if warehouse.is_demo else data_folder()
    selection = Selection([name.strip() for names in tables for name in names.split(",")], years)
    if years:
        warehouse.require_years(years, also_in=list(selection.tables) or ["fct_interim"])
    click.echo(write_snapshot(warehouse.connection, out or folder.snapshots, selection, keep))


@click.command()
@obec_argument(required=False)
@click.option("--all", "whole_site", is_flag=True, help="Write a static site with every obec into the folder --out.")
@click.option("--out", type=click.Path(path_type=Path), help="[default: report-IČO.html]")
@click.option("--lang", "--language", "language", type=click.Choice(["cs", "en"]), default="cs", show_default=True)
@click.option(
    "--geojson", type=click.Path(exists=True, dir_okay=False, path_type=Path), help="Obce for the site's map."
)
@year_option
@reading
def report(
    warehouse: Warehouse,
    obec: str,
    whole_site: bool,
    out: Path | None,
    language: str,
    geojson: Path | None,
    year: int | None,
) -> None:
    """Write an obec's report, or a whole site, as HTML."""
    from pipeline.report.page import write_report
    from pipeline.report.site import write_site

    if whole_site and out and not obec:
        warehouse.require_years([] if year is None else [year])
        click.echo(write_site(warehouse, out, language, year, geojson))
    elif obec and not whole_site and not geojson:
        click.echo(write_report(warehouse, warehouse.find_obec(obec), out, language, year))
    else:
        raise click.UsageError("Give either OBEC, or --all --out FOLDER. --geojson goes with --all.")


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
@reading
def what_if(warehouse: Warehouse, obec: str, loan: Decimal, term: int, rate: Decimal, year: int | None) -> None:
    """The debt lights after a loan, and the largest loan that the obec can carry."""
    from pipeline.cli.what_if import print_what_if
    from pipeline.read.what_if import Loan

    print_what_if(warehouse, warehouse.find_obec(obec), Loan(loan, term, rate), year)


COMMANDS = [status, show, compare, explain, sql, export, report, what_if]
