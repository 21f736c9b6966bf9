"""Reading the files that come with the project: its YAML, and the dbt seeds before there is a warehouse."""

import csv
from pathlib import Path
from typing import Any

import yaml

from pipeline.core.folder import DBT_PROJECT


def read_yaml(path: Path) -> dict[str, Any]:
    quickest = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return dict(yaml.load(path.read_bytes(), quickest))


def seed_rows(name: str) -> list[dict[str, str]]:
    with (DBT_PROJECT / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
