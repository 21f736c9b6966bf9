"""The dbt seeds, for Python code that needs them before there is a warehouse."""

import csv

from pipeline.core.folder import DBT_PROJECT


def seed_rows(name: str) -> list[dict[str, str]]:
    with (DBT_PROJECT / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
