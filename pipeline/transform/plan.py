"""What the tables should be built from: the files in use, the users' methods and the code."""

import json
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version

from pipeline.core.catalog import DECEMBER, SOURCES, STATEMENTS, Slot
from pipeline.core.database import Connection
from pipeline.core.files import fingerprint, fingerprint_files
from pipeline.core.folder import PACKAGE
from pipeline.core.run import Run
from pipeline.fetch.store import Version, slots_in_use, tables_in_use
from pipeline.transform.dbt import project_fingerprint
from pipeline.transform.methods.library import read_methods
from pipeline.transform.methods.user_method import UserMethod


@cache
def code_fingerprint(folders: tuple[str, ...] = ("core", "parse", "transform", "publish")) -> str:
    code = fingerprint_files(PACKAGE, (path for name in folders for path in (PACKAGE / name).rglob("*.py")))
    return fingerprint(code, [version(name) for name in ("duckdb", "polars", "scikit-learn", "python-som")])


@dataclass(frozen=True)
class Recipe:
    """Everything that decides a warehouse's content. It is stored in the warehouse."""

    code: str
    files: dict[str, str]
    """The hash of the file behind each `source/period/table`."""

    @classmethod
    def stored(cls, connection: Connection, table: str) -> "Recipe":
        ((recipe,),) = connection.execute(f"select recipe from {table}").fetchall()
        return cls(**json.loads(recipe))

    def years_changed_since(self, old: "Recipe | None") -> list[int]:
        changed = (key.split("/") for key, _ in self.files.items() ^ (old.files if old else {}).items())
        return sorted({int(period[:4]) for source, period, _ in changed if source in STATEMENTS})

    def years_restated_since(self, old: "Recipe") -> list[int]:
        """Years in which a December file replaced another."""
        replaced = (key.split("/") for key, sha256 in self.files.items() if old.files.get(key, sha256) != sha256)
        return sorted({int(at[:4]) for source, at, _ in replaced if source in STATEMENTS and at.endswith("-12")})


@dataclass(frozen=True)
class Plan:
    inputs: dict[tuple[Slot, str], Version]
    methods: list[UserMethod]
    recipe: Recipe
    year_before: Version | None
    """The budget statement of a year before the latest, if that is of a running year."""

    @property
    def versions(self) -> list[Version]:
        return list({held.folder: held for held in [*self.inputs.values(), self.year_before] if held}.values())


def make_plan(run: Run) -> Plan:
    inputs = {
        (slot, table): version
        for source in SOURCES
        for slot in slots_in_use(run.folder, source)
        for table, version in sorted(tables_in_use(run.folder, slot).items())
    }
    methods = read_methods(run)
    files = {f"{slot.source}/{slot.period}/{table}": held.provenance.sha256 for (slot, table), held in inputs.items()}
    year_before = None
    for latest in slots_in_use(run.folder, "budget")[-1:]:
        if latest.year and latest.month != DECEMBER:
            year_before = tables_in_use(run.folder, Slot("budget", latest.year - 1, latest.month)).get("budget")
    files |= {f"year_before/{year_before.slot.period}/budget": year_before.provenance.sha256} if year_before else {}
    recipe = Recipe(fingerprint(code_fingerprint(), project_fingerprint(), methods), files)
    return Plan(inputs, methods, recipe, year_before)
