"""The commands that change the data folder: refresh, demo and load."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from pipeline.cli.options import data_dir_option, data_folder, parse_years
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.catalog import all_years

if TYPE_CHECKING:
    from pipeline.core.run import Run


def _run_options(command: Callable[..., None]) -> Callable[..., None]:
    for name, what in (
        ("snapshots", "Parquet snapshots to keep; 0 writes none."),
        ("versions", "Earlier versions of each raw file to keep."),
    ):
        command = click.option(
            f"--keep-{name}",
            type=click.IntRange(min=0),
            default=getattr(Options, f"keep_{name}"),
            envvar=f"OBCE_KEEP_{name.upper()}",
            show_default=True,
            show_envvar=True,
            help=what,
        )(command)
    command = click.option("--allow-shrink", is_flag=True, help="Accept a file that lost most of its obce.")(command)
    return data_dir_option(command)


def _execute(folder: DataFolder, options: Options, work: Callable[["Run"], None]) -> None:
    from pipeline.cli.run_summary import print_summary
    from pipeline.errors import ObceError, explain_failure
    from pipeline.core.run import open_run

    with open_run(folder, options) as run:
        try:
            work(run)
        except (ObceError, OSError) as error:
            run.outcome.failure = explain_failure(error)
        print_summary(run)
    if run.outcome.failure or run.outcome.refused:
        raise SystemExit(1)


@click.command()
@click.option("--years", callback=parse_years, metavar="FROM[-TO]", help="Fetch only these. Years already held stay.")
@click.option(
    "--source", envvar="OBCE_SOURCE", show_envvar=True, metavar="URL_OR_FOLDER", help="A mirror of both sources."
)
@click.option(
    "--lexicon",
    "lexicons",
    multiple=True,
    envvar="OBCE_LEXICON",
    show_envvar=True,
    metavar="URL_OR_FILE",
    help="A ČSÚ lexicon file to keep up with. Repeat it for more years.",
)
@click.option("--offline", is_flag=True, help="Fetch nothing, and build from data/raw alone.")
@_run_options
def refresh(years: range | None, **options: Any) -> None:
    """Fetch, build, test and publish the warehouse."""
    from pipeline.assets import execute

    _execute(data_folder(), Options(**options), lambda run: execute.refresh(run, years or all_years()))


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE_OR_URL...")
@click.option("--year", type=click.IntRange(2000, 2099), help="The year of a lexicon file, as of 1 January.")
@_run_options
def load(files: tuple[str, ...], year: int | None, **options: Any) -> None:
    """Take in files by hand, and rebuild.

    Each is a MONITOR archive, one CSV from it, a code list, OBY02A or a ČSÚ lexicon, under any name.
    """
    from pipeline.assets import execute
    from pipeline.fetch.accept import load_by_hand

    def work(run: "Run") -> None:
        for location in files:
            load_by_hand(run, location, year)
        if run.outcome.accepted or run.outcome.unchanged:
            execute.rebuild(run)

    _execute(data_folder(), Options(**options), work)


@click.command()
@data_dir_option
def demo() -> None:
    """Run the whole pipeline on a generated, fictional country."""
    from pipeline.cli.show import print_obec
    from pipeline.demo.country import DEMO_YEARS, TROUBLED_ICO, write_demo_mirror
    from pipeline.assets import execute
    from pipeline.read.warehouse import Warehouse

    folder = data_folder().demo
    mirror = folder.root / "mirror"

    def work(run: "Run") -> None:
        write_demo_mirror(mirror)
        execute.refresh(run, range(DEMO_YEARS[0], DEMO_YEARS[-1] + 2))

    _execute(folder, Options(source=str(mirror), allow_shrink=True, keep_versions=0, keep_snapshots=1), work)
    with Warehouse(folder.warehouse) as warehouse:
        click.echo()
        print_obec(warehouse, warehouse.find_obec(TROUBLED_ICO), None)


COMMANDS = [refresh, demo, load]
