"""What the tables should be built from: the files in use, the users' methods and the code."""

from dataclasses import dataclass, replace
from functools import cache
from importlib.metadata import version
from pathlib import Path

from pipeline.core.catalog import DECEMBER, SOURCES, Slot
from pipeline.core.files import fingerprint, fingerprint_files
from pipeline.core.folder import EARLY_WARNINGS_QUERY, PACKAGE, DataFolder
from pipeline.core.run import Run
from pipeline.fetch.raw import Version, tables_in_use
from pipeline.transform.dbt import project_fingerprint
from pipeline.transform.methods.library import read_methods
from pipeline.transform.methods.user_method import UserMethod
from pipeline.transform.periods import slots_in_use
from pipeline.transform.project import Project, read_project
from pipeline.transform.recipe import YEAR_BEFORE, Recipe, file_key

_PACKAGES = ("core", "fetch", "parse", "finance", "transform", "publish", "snapshot", "query")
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
    years_before: list[Version]
    """The budget statement of a year before each interim one, to compare with."""
    methods: list[UserMethod]
    recipe: Recipe

    @property
    def versions(self) -> list[Version]:
        """Each file once."""
        all_versions = [*(one.version for one in self.inputs), *self.years_before]
        return list({version.folder: version for version in all_versions}.values())


def _inputs(folder: DataFolder) -> list[Input]:
    inputs = []
    for source in SOURCES:
        for slot in slots_in_use(folder, source):
            for table, held in sorted(tables_in_use(folder, slot).items()):
                inputs.append(Input(table, held))
    return inputs


def _years_before(folder: DataFolder, inputs: list[Input]) -> list[Version]:
    found = []
    for slot in [one.slot for one in inputs if one.table == "budget" and one.slot.month != DECEMBER]:
        if held := tables_in_use(folder, replace(slot, year=(slot.year or 0) - 1)).get("budget"):
            found.append(held)
    return found


def plan_build(run: Run) -> BuildPlan:
    project = read_project(run.folder)
    inputs = _inputs(run.folder)
    files = {file_key(one.slot, one.table): one.version.provenance.sha256 for one in inputs}
    years_before = _years_before(run.folder, inputs)
    for year_before in years_before:
        files[file_key(replace(year_before.slot, source=YEAR_BEFORE), "budget")] = year_before.provenance.sha256
    methods = read_methods(run, project.fact_names)
    fetched_at = {one.version.provenance.sha256: one.version.provenance.fetched_at for one in inputs}
    recipe = Recipe(fingerprint(code_fingerprint(), project_fingerprint(), methods), files, fetched_at)
    return BuildPlan(project, inputs, years_before, methods, recipe)
