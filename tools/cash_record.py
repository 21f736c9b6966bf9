"""How well the outlook foretold cash, with and without the usual investment: python -m tools.cash_record WAREHOUSE"""

from decimal import Decimal
from pathlib import Path
from statistics import median

import click

from pipeline import open_warehouse
from pipeline.core.settings import OUTLOOK_YEARS
from pipeline.finance.plan import Plan
from pipeline.finance.projection import project
from pipeline.query.situations import read_situations
from pipeline.query.tables import Selection

_PLANS = {"with the usual investment": Plan(), "with none": Plan(keeps_usual_investment=False)}


@click.command()
@click.argument("path", type=click.Path(exists=True, path_type=Path))
@click.option("--since", default=2017, show_default=True, help="The first base year to count.")
@click.option("--ahead", default=3, show_default=True, type=click.IntRange(1, OUTLOOK_YEARS))
def main(path: Path, since: int, ahead: int) -> None:
    errors: dict[str, list[Decimal]] = {name: [] for name in _PLANS}
    with open_warehouse(path) as warehouse:
        rows = warehouse.rows("select ico, year, cash from fct_statement where cash > 0")
        cash = {(row["ico"], row["year"]): row["cash"] for row in rows}
        for base_year in range(since, max(year for _, year in cash) - ahead + 1):
            for ico, situation in read_situations(warehouse, Selection(base_year), is_current=False).items():
                if not situation.forecast or not (actual := cash.get((ico, base_year + ahead))):
                    continue
                for name, plan in _PLANS.items():
                    if (foretold := project(situation, plan)[ahead - 1].facts.cash) is not None:
                        errors[name].append(100 * (foretold - actual) / actual)
    for name, found in errors.items():
        if not found:
            raise click.ClickException(f"No outlook from {since} on is {ahead} years old.")
        signed = median(found)
        absolute = median(map(abs, found))
        click.echo(f"{name}: {len(found):,} cases, median signed error {signed:+.1f} %, median error {absolute:.1f} %")


if __name__ == "__main__":
    main()
