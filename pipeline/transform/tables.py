"""Bringing dbt's seeds and models up to date, and testing them."""

import graphlib
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from pipeline.core import progress
from pipeline.core.files import read_json
from pipeline.core.run import Run
from pipeline.errors import ObceError
from pipeline.transform.dbt import Dbt, project_fingerprint
from pipeline.transform.state import current_nodes, mark_as_ours, working_database

_GOOD = ("success", "pass", "warn")


@dataclass(frozen=True)
class Graph:
    parents: dict[str, list[str]]
    """Of each seed and model, parents first."""
    tests: dict[str, str]
    """Each test, and the seed or model that it vouches for."""

    @classmethod
    def read(cls, manifest: Path) -> "Graph":
        nodes = read_json(manifest)["nodes"]
        parents, tests = {}, {}
        for node in nodes.values():
            reads = [nodes[key]["name"] for key in node["depends_on"].get("nodes", []) if key in nodes]
            if node["resource_type"] in ("seed", "model"):
                parents[node["name"]] = reads
            elif node["resource_type"] == "test" and reads:
                named = node["config"]["meta"].get("dagster", {}).get("ref", {}).get("name")
                tests[node["name"]] = named or (node.get("attached_node") or reads[0]).rpartition(".")[2]
        return cls({name: parents[name] for name in graphlib.TopologicalSorter(parents).static_order()}, tests)

    def with_descendants(self, names: Collection[str]) -> set[str]:
        found = set(names)
        for name, parents in self.parents.items():
            if found.intersection(parents):
                found.add(name)
        return found


@dataclass(frozen=True)
class Built:
    current: set[str]
    """All seeds and models that follow from their parents and have passed their tests."""
    ran: set[str]
    failures: dict[str, str]

    def raise_on_failure(self) -> None:
        if self.failures:
            causes = "\n".join(f"{name}: {cause}" for name, cause in self.failures.items())
            raise ObceError(f"The build failed, so nothing is published. dbt says:\n{causes[:3000]}")


def build_tables(run: Run, dbt: Dbt, wanted: Collection[str] | None = None, tests: Collection[str] = ()) -> Built:
    """Build those of the `wanted` that may be stale, by default all. Their tests run, and so do these `tests`."""
    project = project_fingerprint()
    with run.timing("dbt"):
        graph = Graph.read(dbt.manifest())
        with working_database(run.folder) as connection:
            has_sources = bool(connection.execute("from state.landing").fetchall())
            current = current_nodes(connection, project)
            # Other tests, or a test on request, must see every year again.
            connection.execute(
                """update state.built_from set is_tested = false
                where name in (select name from state.node where project != ?) or list_contains(?::varchar[], name)""",
                [project, [graph.tests[test] for test in tests]],
            )
        nodes = graph.with_descendants(graph.parents.keys() - current) & {
            *(graph.parents if wanted is None else wanted)
        }
        selected = nodes | {*tests} | {test for test, node in graph.tests.items() if node in nodes}
        if not selected:
            return Built(current, set(), {})
        with progress.bar("Building and testing tables", len(selected)) as advance:
            selection = ["--indirect-selection", "empty", "--select", *sorted(selected)]
            results = dbt.run(["build", "--no-write-json", *selection], advance)
        mark_as_ours(run.folder)
        good = {name for name, (status, _, _) in results.items() if status in _GOOD}
        doubted = {graph.tests.get(name, name) for name in selected - good}
        with working_database(run.folder) as connection:
            stamp = "update state.node set project = ? where list_contains(?::varchar[], name)"
            connection.execute(stamp, [None, list(doubted)]).execute(stamp, [project, list(nodes - doubted)])
            passed = "update state.built_from set is_tested = true where list_contains(?::varchar[], name)"
            current = current_nodes(connection.execute(passed, [list(nodes - doubted)]), project)
    run.outcome.dbt_seconds = {name: round(seconds, 2) for name, (_, _, seconds) in results.items()}
    failed = {name: str(cause) for name, (status, cause, _) in results.items() if status not in (*_GOOD, "skipped")}
    if failed and not has_sources:
        raise ObceError("The working database has no sources yet. Materialize `landing`, or run a refresh.")
    return Built(current, good, failed)
