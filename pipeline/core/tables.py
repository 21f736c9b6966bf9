"""The public tables as the dbt YAML describes them. The YAML is the only place where a schema is written."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import yaml

from pipeline.core.folder import DBT_PROJECT


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str
    description: str


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    key: list[str]
    columns: list[Column]


def _table(entry: dict[str, Any], key: list[str]) -> Table:
    columns = [Column(column["name"], column["data_type"], column["description"]) for column in entry["columns"]]
    return Table(entry["name"], entry["description"], key, columns)


@cache
def public_tables() -> dict[str, Table]:
    tables = []
    for path in (DBT_PROJECT / "models" / "marts").rglob("*.yml"):
        content = yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        for model in content.get("models", []):
            tables.append(_table(model, model["data_tests"][0]["unique_key"]["arguments"]["columns"]))
    return {table.name: table for table in sorted(tables, key=lambda table: table.name)}


def fact_names() -> list[str]:
    statement = public_tables()["fct_statement"]
    return [column.name for column in statement.columns if column.name not in statement.key]
