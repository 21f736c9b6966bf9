"""Starting a build: an empty database with schema `landing`, which is everything that dbt reads.

dbt_project/models/staging/_sources.yml lists what the schema holds.
"""

from pipeline.core.catalog import LEXICON, STATEMENTS
from pipeline.core.files import now
from pipeline.core.folder import DataFolder
from pipeline.errors import ObceError
from pipeline.parse.cache import keep_only, parsed_version
from pipeline.transform.build_plan import BuildPlan
from pipeline.transform.landing.history import create_history_tables
from pipeline.transform.landing.parsed_views import ParsedFiles, create_parsed_views
from pipeline.transform.landing.periods import create_period_tables
from pipeline.transform.landing.small_tables import create_file_tables, create_method_tables
from pipeline.transform.recipe import Recipe
from pipeline.transform.working_database import Build, record_build, start_empty_database


def _require_something_to_build(plan: BuildPlan) -> None:
    sources = {one.slot.source for one in plan.inputs}
    has_statements = any(source in STATEMENTS for source in sources)
    if has_statements and "register" not in sources:
        raise ObceError(
            "The register of units (ucjed.xml) is not held, so nothing tells which units are obce. "
            "The statements are kept: run `obce refresh`, or `obce load` the register."
        )
    if not has_statements and LEXICON not in sources:
        raise ObceError("No statement is held, so there is nothing to build. Check the source and the years.")


def parse_inputs(folder: DataFolder, plan: BuildPlan) -> ParsedFiles:
    """Call it before the views are read: it checks the files under them, and parses a damaged one again."""
    return {version.folder: parsed_version(folder, version) for version in plan.versions}


def land(folder: DataFolder, plan: BuildPlan, published: Recipe | None) -> Build:
    """`published` is the recipe in history/, if there is one."""
    _require_something_to_build(plan)
    parsed_files = parse_inputs(folder, plan)
    build = Build(plan.recipe, landed_at=now().replace(tzinfo=None))
    with start_empty_database(folder) as connection:
        connection.execute("create schema landing")
        create_parsed_views(connection, plan, parsed_files)
        create_file_tables(connection, plan, parsed_files)
        create_period_tables(connection, folder)
        create_method_tables(connection, plan.methods)
        create_history_tables(connection, folder, build, published)
    record_build(folder, build)
    keep_only(folder, parsed_files.values())
    return build
