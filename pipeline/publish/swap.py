"""Publishing: a copy of the working database, cut down to the public tables, takes the warehouse's place."""

import os
import shutil
from pathlib import Path

from pipeline.core.database import Connection, identifier, open_for_writing
from pipeline.core.files import flush_to_disk, remove, written_aside
from pipeline.core.folder import FORMAT_VERSION
from pipeline.core.run import Run
from pipeline.core.tables import public_tables
from pipeline.core.text import year_ranges
from pipeline.errors import ObceError
from pipeline.publish.published import published_recipe, save_history
from pipeline.transform.dbt import manifest_path, project_fingerprint
from pipeline.transform.landing import is_landed
from pipeline.transform.plan import Recipe
from pipeline.transform.state import contents, current_nodes, working_database
from pipeline.transform.tables import Graph

_WITH_EVERY_OBEC_YEAR = (
    "fct_statement fct_indicator fct_rating fct_rating_detail fct_percentile fct_debt_rule fct_monitoring fct_cluster "
    "obec_year"
)
_FILED_YEARS = (
    "select year from landing.filers semi join dim_obec using (ico) where month = 12 and table_name = 'budget'"
)


def _require_current(connection: Connection, run: Run, recipe: Recipe) -> None:
    current = current_nodes(connection, project_fingerprint())
    stale = ["landing"] * (not is_landed(connection, run.folder, recipe))
    stale += [name for name in Graph.read(manifest_path(run.folder)).parents if name not in current]
    if stale:
        raise ObceError(
            f"The warehouse is published only whole, and these are stale or have not passed their tests: "
            f"{', '.join(stale)}. Materialize them and what follows from them, or run a refresh."
        )


def require_every_year(connection: Connection) -> None:
    """Read from the tables themselves, so that a mistake in deciding what to rebuild cannot hide."""
    filed = {year for (year,) in connection.execute(f"select distinct year from ({_FILED_YEARS})").fetchall()}
    for table in public_tables():
        ((column, recorded),) = connection.execute(
            """select year_column, (select list(year) from state.content where name = $1 and year > 0)
            from state.node where name = $1""",
            [table],
        ).fetchall()
        held = {year for (year,) in connection.execute(f"select distinct {column} from {table}").fetchall()}
        if lacking := ({*(recorded or [])} | (filed if table in _WITH_EVERY_OBEC_YEAR.split() else set())) - held:
            connection.execute("delete from state.node where name = ?", [table])
            raise ObceError(f"{table} lacks {year_ranges(lacking)}, so nothing is published. A refresh rebuilds it.")


def _seal(path: Path, is_demo: bool) -> None:
    """Leave only what is public and stands without this machine, and record what the file was built from."""
    with open_for_writing(path) as connection:
        tables, digests = public_tables().values(), contents(connection)
        ((recipe, built_at),) = connection.execute("select recipe, landed_at from state.landing").fetchall()
        connection.begin()
        schemas = "select schema_name from duckdb_schemas() where database_name = current_database()"
        for (schema,) in connection.execute(f"{schemas} and schema_name not in ('main', 'internal')").fetchall():
            connection.execute(f"drop schema {identifier(schema)} cascade")
        kept = {("internal", "grade_change"), *(("main", table.name) for table in tables)}
        for kind in ("view", "table", "function", "sequence"):
            own = "database_name = current_database()" + " and not internal" * (kind != "sequence")
            found = connection.execute(f"select distinct schema_name, {kind}_name from duckdb_{kind}s() where {own}")
            for schema, name in set(found.fetchall()) - (kept if kind == "table" else set()):
                connection.execute(f"drop {kind} {identifier(schema)}.{identifier(name)} cascade")
        connection.execute(
            """create table internal.build as select ?::integer as format_version, ?::timestamp as built_at,
            ?::boolean as is_demo, ?::varchar as recipe""",
            [FORMAT_VERSION, built_at, is_demo, recipe],
        )
        connection.execute(
            "create table internal.table_key as select unnest(?) as table_name, unnest(?) as key, unnest(?) as digest",
            [[t.name for t in tables], [t.key for t in tables], [digests[t.name].digest for t in tables]],
        )
        connection.execute("commit; checkpoint")


def publish(run: Run, recipe: Recipe) -> None:
    """Refuse unless every table follows from `recipe` and has passed its tests."""
    folder, before = run.folder, published_recipe(run)
    with run.timing("publish"):
        with working_database(folder) as connection:
            _require_current(connection, run, recipe)
            if recipe == before:
                return
            require_every_year(connection)
            connection.execute("checkpoint")
        side = folder.database.with_name(f".published.{os.getpid()}.partial")
        try:
            _seal(shutil.copyfile(folder.database, side), folder.is_demo)
            # Read-only, so that no client leaves a write-ahead log that the next file would trip over.
            side.chmod(0o444)
            with written_aside(folder.warehouse) as beside:
                shutil.move(side, beside)  # A rename, unless warehouse/ is on another disk.
                remove(folder.warehouse.with_name(folder.warehouse.name + ".wal"))
        finally:
            remove(side)
        flush_to_disk(folder.warehouse.parent)
        run.outcome.published, run.outcome.rebuilt_years = True, recipe.years_changed_since(before)
        save_history(folder)
