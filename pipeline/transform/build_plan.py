"""What the tables should be built from: the files in use, the users' methods and the code."""

from dataclasses import dataclass, replace
from functools import cache
from importlib.metadata import version
from pathlib import Path

from pipeline.core.catalog import DECEMBER, SOURCES, Slot
from pipeline.core.files import fingerprint, fingerprint_files
from pipeline.core.folder import EARLY_WARNINGS_QUERY, PACKAGE, DataFolder
from pipeline.core.run import Run
from pipeline.store.raw import Version, slots_in_use, tables_in_use
from pipeline.transform.dbt import project_fingerprint
from pipeline.transform.methods.library import read_methods
from pipeline.transform.methods.user_method import UserMethod
from pipeline.transform.project import Project, read_project
from pipeline.transform.recipe import YEAR_BEFORE, Recipe, file_key

_PACKAGES = ("core", "parse", "store", "finance", "query", "transform", "publish")
_LIBRARIES = ("duckdb", "numpy", "polars", "python-som", "scikit-learn", "scipy")


@cache
def code_fingerprint() -> str:
    paths: list[Path] = []
    for name in _PACKAGES:
        paths += (PACKAGE / name).rglob("*.py")
    query = EARLY_WARNINGS_QUERY.read_text(encoding="utf-8")
    libraries = [version(name) for name in _LIBRARIES]
    return fingerprint(fingerprint_files(PACKAGE, paths), query, libraries)


@dataclass(frozen=True)
class Input:
    """One table of one period, and the file that it comes from."""

    table: str
    version: Version

    @property
    def slot(self) -> Slot:
        return self.version.slot


@dataclass(frozen=True)
class BuildPlan:
    project: Project
    inputs: list[Input]
    year_before: Version | None
    """The budget statement of a year before the latest, if that is of a running year."""
    methods: list[UserMethod]
    recipe: Recipe

    @property
    def versions(self) -> list[Version]:
        """Each file once."""
        by_folder = {one.version.folder: one.version for one in self.inputs}
        if self.year_before:
            by_folder[self.year_before.folder] = self.year_before
        return list(by_folder.values())


def _inputs(folder: DataFolder) -> list[Input]:
    inputs = []
    for source in SOURCES:
        for slot in slots_in_use(folder, source):
            for table, held in sorted(tables_in_use(folder, slot).items()):
                inputs.append(Input(table, held))
    return inputs


def _year_before(folder: DataFolder) -> Version | None:
    latest = max(slots_in_use(folder, "budget"), key=lambda slot: slot.period, default=None)
    if latest is None or latest.year is None or latest.month == DECEMBER:
        return None
    return tables_in_use(folder, Slot("budget", latest.year - 1, latest.month)).get("budget")


def plan_build(run: Run) -> BuildPlan:
    project = read_project(run.folder)
    inputs = _inputs(run.folder)
    files = {file_key(one.slot, one.table): one.version.provenance.sha256 for one in inputs}
    if year_before := _year_before(run.folder):
        files[file_key(replace(year_before.slot, source=YEAR_BEFORE), "budget")] = year_before.provenance.sha256
    methods = read_methods(run, project.fact_names)
    fetched_at = {one.version.provenance.sha256: one.version.provenance.fetched_at for one in inputs}
    recipe = Recipe(fingerprint(code_fingerprint(), project_fingerprint(), methods), files, fetched_at)
    return BuildPlan(project, inputs, year_before, methods, recipe)
