"""What the tables should be built from: the files in use, the users' methods and the code."""

from dataclasses import dataclass
from functools import cache
from importlib.metadata import version

from pipeline.core.catalog import DECEMBER, SOURCES, Slot
from pipeline.core.files import fingerprint, fingerprint_files
from pipeline.core.folder import EARLY_WARNINGS_QUERY, PACKAGE, DataFolder
from pipeline.core.run import Run
from pipeline.store.raw import Version, slots_in_use, tables_in_use
from pipeline.transform.dbt import project_fingerprint
from pipeline.transform.methods.library import read_methods
from pipeline.transform.methods.user_method import UserMethod
from pipeline.transform.project import Project, read_project
from pipeline.transform.recipe import Recipe, file_key

_PACKAGES = ("core", "parse", "store", "finance", "query", "transform", "publish")
_LIBRARIES = ("duckdb", "numpy", "polars", "python-som", "scikit-learn", "scipy")


@cache
def code_fingerprint() -> str:
    code = fingerprint_files(PACKAGE, (path for name in _PACKAGES for path in (PACKAGE / name).rglob("*.py")))
    return fingerprint(code, EARLY_WARNINGS_QUERY.read_text(encoding="utf-8"), [version(name) for name in _LIBRARIES])


@dataclass(frozen=True)
class Plan:
    project: Project
    inputs: dict[tuple[Slot, str], Version]
    """The file that each slot's each table comes from."""
    year_before: Version | None
    """The budget statement of a year before the latest, if that is of a running year."""
    methods: list[UserMethod]
    recipe: Recipe

    @property
    def versions(self) -> list[Version]:
        return list({held.folder: held for held in [*self.inputs.values(), self.year_before] if held}.values())


def _year_before(folder: DataFolder) -> Version | None:
    latest = max(slots_in_use(folder, "budget"), key=lambda slot: slot.period, default=None)
    if latest is None or latest.year is None or latest.month == DECEMBER:
        return None
    return tables_in_use(folder, Slot("budget", latest.year - 1, latest.month)).get("budget")


def make_plan(run: Run) -> Plan:
    project = read_project(run.folder)
    inputs = {
        (slot, table): version
        for source in SOURCES
        for slot in slots_in_use(run.folder, source)
        for table, version in sorted(tables_in_use(run.folder, slot).items())
    }
    files = {file_key(slot, table): held.provenance.sha256 for (slot, table), held in inputs.items()}
    if year_before := _year_before(run.folder):
        files[f"year_before/{year_before.slot.period}/budget"] = year_before.provenance.sha256
    methods = read_methods(run, project.fact_names)
    fetched_at = {held.provenance.sha256: held.provenance.fetched_at for held in inputs.values()}
    recipe = Recipe(fingerprint(code_fingerprint(), project_fingerprint(), methods), files, fetched_at)
    return Plan(project, inputs, year_before, methods, recipe)
