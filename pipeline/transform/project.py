"""The dbt project as its manifest describes it: what a whole build runs, and which tables are public."""

import re
from dataclasses import dataclass
from typing import Any

from pipeline.core.files import read_json
from pipeline.core.folder import DataFolder
from pipeline.errors import ObceError
from pipeline.transform.dbt import manifest_path

Node = dict[str, Any]
"""An entry of manifest.json."""

_PUBLIC_SCHEMA = "main"
_MATERIALIZATIONS = ("table", "view", "incremental", "seed")
_FILED_LOANS = "source.obec_health.landing.loans"
_LOANS_WITHOUT_NAMES = "model.obec_health.fct_loan"


@dataclass(frozen=True)
class DeclaredColumn:
    name: str
    data_type: str | None
    description: str


@dataclass(frozen=True)
class PublicTable:
    name: str
    description: str
    key: list[str]
    """Empty if no test gives one."""
    columns: list[DeclaredColumn]
    """Those that the YAML describes. Under a contract, that is all of them."""


@dataclass(frozen=True)
class Project:
    nodes: dict[str, str]
    """The name of each seed, model and data test that a whole build runs, by dbt's id."""
    public_tables: dict[str, PublicTable]

    @property
    def fact_names(self) -> list[str]:
        statement = self.public_tables["fct_statement"]
        return [column.name for column in statement.columns if column.name not in statement.key]


def _may_hold_private_names(children: dict[str, list[str]]) -> set[str]:
    """Whatever reads the loan register by another way than through the model that withholds them."""
    found = set()
    to_visit = [_FILED_LOANS]
    while to_visit:
        node_id = to_visit.pop()
        if node_id not in found and node_id != _LOANS_WITHOUT_NAMES:
            found.add(node_id)
            to_visit += children[node_id]
    return found


def _obstacle(node: Node, private: set[str]) -> str | None:
    """Why a seed, model or snapshot would not come out as its author expects."""
    config = node["config"]
    if node["resource_type"] == "snapshot":
        return "a dbt snapshot needs its earlier rows, and every build starts from an empty database"
    if node["schema"] != _PUBLIC_SCHEMA:
        is_mart = node["resource_type"] == "model" and node["fqn"][1] == "marts"
        return f"it is a mart in schema {node['schema']}, and only {_PUBLIC_SCHEMA} is public" if is_mart else None
    if node["unique_id"] in private:
        return "it reads the loans as filed, which name private persons; read fct_loan instead"
    if config["materialized"] not in _MATERIALIZATIONS:
        return f"it is materialized as {config['materialized']}; make it a table or a view"
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", node["alias"]):
        return "its name becomes a file's, so it may hold only plain letters, digits and _"
    if config.get("contract", {}).get("enforced"):
        advice = "add that, or set `contract: {enforced: false}`"
        if not node["columns"]:
            return f"marts have a contract, and no YAML lists its columns; {advice}"
        for name, column in node["columns"].items():
            if not column["data_type"]:
                return f"marts have a contract, and column {name} has no data_type; {advice}"
    return None


def _key(node: Node, tests: list[Node]) -> list[str]:
    """Only one that the build enforces: a test that merely warns, or looks at some rows, proves none."""
    for test in tests:
        generic = test.get("test_metadata")
        config = test["config"]
        is_strict = config["severity"].lower() == "error" and config["error_if"] == "!= 0" and not config["where"]
        if generic and is_strict and test["attached_node"] == node["unique_id"]:
            if generic["name"] == "unique_key":
                return list(generic["kwargs"]["columns"])
            if generic["name"] == "unique" and test["column_name"] in node["columns"]:
                return [test["column_name"]]
    return []


def _table(node: Node, tests: list[Node]) -> PublicTable:
    columns = [
        DeclaredColumn(name, column["data_type"], column["description"]) for name, column in node["columns"].items()
    ]
    return PublicTable(node["alias"], node["description"], _key(node, tests), columns)


def read_project(folder: DataFolder) -> Project:
    """Raises if the project holds something that cannot be published."""
    manifest = read_json(manifest_path(folder))
    everything: list[Node] = list(manifest["nodes"].values())
    private = _may_hold_private_names(manifest["child_map"])
    tests = [node for node in everything if node["resource_type"] == "test"]
    relations = []
    for node in everything:
        # An ephemeral model is only a part of the queries that read it.
        if node["resource_type"] in ("seed", "model", "snapshot") and node["config"]["materialized"] != "ephemeral":
            if obstacle := _obstacle(node, private):
                raise ObceError(f"{node['original_file_path']} cannot be published: {obstacle}.")
            relations.append(node)
    public = sorted((node for node in relations if node["schema"] == _PUBLIC_SCHEMA), key=lambda node: node["alias"])
    return Project(
        nodes={node["unique_id"]: node["name"] for node in [*relations, *tests]},
        public_tables={node["alias"]: _table(node, tests) for node in public},
    )
