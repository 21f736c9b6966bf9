"""What the warehouse should be built from, and how much of that differs from the one published."""

import json
import shutil
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version

import duckdb

from pipeline.core.database import Connection, open_for_reading
from pipeline.core.files import fingerprint, fingerprint_files
from pipeline.core.folder import DBT_PROJECT, PACKAGE, DataFolder, require_known_format
from pipeline.transform.methods.library import read_methods
from pipeline.transform.methods.user_method import UserMethod
from pipeline.core.run import Run
from pipeline.fetch.accept import slots_in_use
from pipeline.core.catalog import LEXICON, REFERENCES, STATEMENTS, Slot
from pipeline.fetch.store import Version, tables_in_use

DBT_PARTS = ("dbt_project.yml", "profiles.yml", "macros", "models", "seeds", "tests")
_CODE_FOLDERS = ("ingest", "build", "methods", "clustering")
_LIBRARIES = ("duckdb", "polars", "scikit-learn", "python-som")


@cache
def dbt_fingerprint() -> str:
    paths = (path for part in DBT_PARTS for path in [DBT_PROJECT / part, *(DBT_PROJECT / part).rglob("*")])
    libraries = [version(name) for name in ("dbt-core", "dbt-duckdb")]
    return fingerprint(fingerprint_files(DBT_PROJECT, (path for path in paths if path.is_file())), libraries)


@cache
def code_fingerprint() -> str:
    code = fingerprint_files(PACKAGE, (path for name in _CODE_FOLDERS for path in (PACKAGE / name).glob("*.py")))
    return fingerprint(code, dbt_fingerprint(), [version(name) for name in _LIBRARIES])


@dataclass(frozen=True)
class Recipe:
    """Everything that decides a warehouse's content. It is stored in the warehouse."""

    code: str
    files: dict[str, str]
    """The hash of the file behind each `source/period/table`."""

    def _by_year(self) -> dict[int | None, set[tuple[str, str]]]:
        """Statements by their year. Code lists and populations reach every year, and stand under None."""
        groups: dict[int | None, set[tuple[str, str]]] = defaultdict(set)
        for key, sha256 in self.files.items():
            source, period, _ = key.split("/")
            groups[int(period[:4]) if source in STATEMENTS else None].add((key, sha256))
        return groups

    @property
    def years(self) -> set[int]:
        return {year for year in self._by_year() if year is not None}

    def years_changed_since(self, old: "Recipe | None") -> set[int] | None:
        """None if everything must be rebuilt."""
        if old is None or old.code != self.code:
            return None
        now, before = self._by_year(), old._by_year()
        if now[None] != before[None]:
            return None
        return {year for year in self.years | old.years if now[year] != before[year]}

    def years_restated_since(self, old: "Recipe") -> set[int]:
        """Years in which a December file replaced another."""
        replaced = (key.split("/") for key, sha256 in self.files.items() if old.files.get(key, sha256) != sha256)
        return {int(period[:4]) for source, period, _ in replaced if source in STATEMENTS and period.endswith("-12")}


@dataclass(frozen=True)
class Plan:
    inputs: dict[tuple[Slot, str], Version]
    methods: list[UserMethod]
    recipe: Recipe
    published: Recipe | None

    @property
    def is_current(self) -> bool:
        return self.recipe == self.published

    @property
    def is_incremental(self) -> bool:
        return self.recipe.years_changed_since(self.published) is not None

    @property
    def changed_years(self) -> list[int]:
        changed = self.recipe.years_changed_since(self.published)
        return sorted(self.recipe.years if changed is None else changed)


@contextmanager
def published_warehouse(folder: DataFolder) -> Iterator[Connection]:
    """The published file, or a copy of it if someone holds it open for writing."""
    copy = folder.scratch / "published.duckdb"
    try:
        connection = open_for_reading(folder.warehouse)
    except duckdb.IOException:
        connection = open_for_reading(shutil.copyfile(folder.warehouse, copy))
    try:
        yield connection
    finally:
        connection.close()
        copy.unlink(missing_ok=True)


def stored_recipe(connection: Connection, table: str = "internal.build") -> Recipe:
    ((recipe,),) = connection.execute(f"select recipe from {table}").fetchall()
    return Recipe(**json.loads(recipe))


def _published_recipe(run: Run) -> Recipe | None:
    if not run.folder.warehouse.exists():
        return None
    try:
        with published_warehouse(run.folder) as connection:
            ((format_version,),) = connection.execute("select format_version from internal.build").fetchall()
            require_known_format(format_version, run.folder.warehouse)
            lost = "select table_name from internal.table_key except select table_name from duckdb_tables()"
            # Someone with write access has dropped a table, so the rest cannot be built upon either.
            return None if connection.execute(lost).fetchall() else stored_recipe(connection)
    except duckdb.Error as error:
        run.outcome.warnings.append(f"{run.folder.warehouse} cannot be read and is built anew ({error}).")
        return None


def make_plan(run: Run) -> Plan:
    inputs = {
        (slot, table): version
        for source in (*REFERENCES, LEXICON, *STATEMENTS)
        for slot in slots_in_use(run.folder, source)
        for table, version in sorted(tables_in_use(run.folder, slot).items())
    }
    methods = read_methods(run)
    files = {f"{slot.source}/{slot.period}/{table}": held.provenance.sha256 for (slot, table), held in inputs.items()}
    recipe = Recipe(fingerprint(code_fingerprint(), methods), files)
    return Plan(inputs, methods, recipe, _published_recipe(run))
