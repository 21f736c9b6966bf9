"""Starting a build: an empty database with schema `landing`, which is everything that dbt reads."""

from collections import defaultdict
from datetime import datetime
from pathlib import Path

import polars as pl

from pipeline.core.catalog import LEXICON, STATEMENTS, is_url
from pipeline.core.database import Connection, identifier, literal, parquet_files
from pipeline.core.files import now
from pipeline.core.folder import DataFolder
from pipeline.errors import ObceError
from pipeline.parse.any_file import all_schemas
from pipeline.parse.layouts import FAULTS, FILERS
from pipeline.store.parsed import Parsed, keep_only, parsed_version
from pipeline.transform.methods.tables import USER_TABLES, user_rows
from pipeline.transform.plan import Plan
from pipeline.transform.recipe import Recipe
from pipeline.transform.vanished import vanished_slots
from pipeline.transform.working_database import Build, record_build, start_empty_database

ParsedFiles = dict[Path, Parsed]
"""By the folder of the raw file's version."""

_SQL_TYPES = {
    pl.String: "varchar",
    pl.Int32: "integer",
    pl.Int64: "bigint",
    pl.Float64: "double",
    pl.Boolean: "boolean",
    pl.Date: "date",
    pl.Decimal: "decimal(18,2)",
}
_SOURCE_FILE = """source varchar, year integer, month integer, file_name varchar, address varchar, sha256 varchar,
    size_bytes bigint, fetched_at timestamp, is_loaded_by_hand boolean, tables_used varchar,
    rows_read bigint, rows_kept bigint, period varchar"""
_NOTHING_PUBLISHED = {
    "statement": "ico varchar, year integer, total_revenue decimal(18, 2)",
    "rating": "ico varchar, year integer, method varchar, score double, grade varchar",
    "revision": """ico varchar, year integer, fact varchar, old_value decimal(18, 2), new_value decimal(18, 2),
        detected_at timestamp""",
    "grade_change": """ico varchar, year integer, method varchar, old_score double, new_score double,
        old_grade varchar, new_grade varchar, detected_at timestamp""",
}


def _create_table(connection: Connection, table: str, columns: str, rows: list[tuple[object, ...]]) -> None:
    connection.execute(f"create table landing.{table} ({columns})")
    if rows:
        marks = ", ".join(f"({', '.join('?' * len(row))})" for row in rows)
        connection.execute(f"insert into landing.{table} values {marks}", [cell for row in rows for cell in row])


def _create_view(connection: Connection, name: str, schema: dict[str, pl.DataType], queries: list[str]) -> None:
    if not queries:
        nulls = [f"null::{_SQL_TYPES[dtype.base_type()]} as {identifier(column)}" for column, dtype in schema.items()]
        queries = [f"select {', '.join(nulls)} where false"]
    connection.execute(f"create view landing.{name} as {' union all '.join(queries)}")


def _scan(parts: list[Path], condition: str = "true", columns: str = "*") -> list[str]:
    """A query over Parquet parts, or none where there are none."""
    return [f"select {columns} from {parquet_files(parts)} where {condition}"] if parts else []


def _create_parsed_views(connection: Connection, plan: Plan, parsed_files: ParsedFiles) -> None:
    rows: dict[str, list[Path]] = defaultdict(list)
    filers: dict[str, list[Path]] = defaultdict(list)
    queries: dict[str, list[str]] = defaultdict(list)
    # A file's filers and faults count only for the tables taken from it: one loaded by hand may overlay others.
    for (_slot, table), version in plan.inputs.items():
        parsed = parsed_files[version.folder]
        rows[table] += parsed.files(table)
        filers[table] += parsed.files(FILERS)
        named = f"*, {literal(version.provenance.name)} as file_name"
        queries[FAULTS] += _scan(parsed.files(FAULTS), f"table_name = {literal(table)}", named)
    for table in rows:
        queries[table] += _scan(rows[table])
        queries[FILERS] += _scan(filers[table], f"table_name = {literal(table)}")
    schemas = all_schemas()
    for table in ("budget", FAULTS):
        parts = parsed_files[plan.year_before.folder].files(table) if plan.year_before else []
        _create_view(connection, f"year_before_{table}", schemas[table], _scan(parts))
    schemas[FAULTS] = schemas[FAULTS] | {"file_name": pl.String()}
    for table, schema in schemas.items():
        _create_view(connection, table, schema, queries[table])


def _source_files(plan: Plan, parsed_files: ParsedFiles) -> list[tuple[object, ...]]:
    rows: list[tuple[object, ...]] = []
    for version in plan.versions:
        slot, file, summary = version.slot, version.provenance, parsed_files[version.folder].summary
        tables = [table for (_slot, table), used in plan.inputs.items() if used.folder == version.folder]
        tables_used = " ".join(tables) or "budget"  # The year before gives only that.
        fetched_at = datetime.fromisoformat(file.fetched_at).replace(tzinfo=None)
        # A path on the operator's disk is not for the readers to see.
        address = file.address if is_url(file.address) else file.name
        identity = file.name, address, file.sha256, file.size_bytes, fetched_at, file.by_hand
        counts = summary.rows_read, summary.rows_kept
        rows.append((slot.source, slot.year, slot.month, *identity, tables_used, *counts, slot.period or "all"))
    return rows


def _copy_history(connection: Connection, folder: DataFolder, build: Build, published: Recipe | None) -> None:
    """The revisions so far, and the facts and grades to compare the new ones with."""
    copied: dict[str, str] = {}
    restated: set[int] = set()
    if published:
        connection.execute(f"attach {literal(folder.last_published)} as history (read_only)")
        copied = {"revision": "from history.revision", "grade_change": "from history.grade_change"}
    # Neither a value that only new code changed nor a year that has vanished is a restatement.
    if published and build.recipe.has_news_since(published):
        vanished = {slot.year for slot in vanished_slots(folder, published) if slot.year and slot.source in STATEMENTS}
        restated = build.recipe.years_restated_since(published) - vanished
        for table in ("statement", "rating"):
            copied[table] = f"from history.{table} where not list_contains({sorted(vanished)}::integer[], year)"
    for table, columns in _NOTHING_PUBLISHED.items():
        content = f"as {copied[table]}" if table in copied else f"({columns})"
        connection.execute(f"create table landing.published_{table} {content}")
    restatement = (sorted(restated), build.landed_at)
    _create_table(connection, "restatement", "years integer[], detected_at timestamp", [restatement])


def _require_something_to_build(plan: Plan) -> None:
    sources = {slot.source for slot, _ in plan.inputs}
    if sources & STATEMENTS.keys() and "register" not in sources:
        raise ObceError(
            "The register of units (ucjed.xml) is not held, so nothing tells which units are obce. "
            "The statements are kept: run `obce refresh`, or `obce load` the register."
        )
    if not sources & {*STATEMENTS, LEXICON}:
        raise ObceError("No statement is held, so there is nothing to build. Check the source and the years.")


def parse_inputs(folder: DataFolder, plan: Plan) -> ParsedFiles:
    """Call it before the views are read: it checks the files under them, and parses a damaged one again."""
    return {version.folder: parsed_version(folder, version) for version in plan.versions}


def land(folder: DataFolder, plan: Plan, published: Recipe | None) -> Build:
    """`published` is the recipe in history/, if there is one."""
    _require_something_to_build(plan)
    parsed_files = parse_inputs(folder, plan)
    build = Build(plan.recipe, landed_at=now().replace(tzinfo=None))
    with start_empty_database(folder) as connection:
        connection.execute("create schema landing")
        _create_parsed_views(connection, plan, parsed_files)
        held = [(slot.year, slot.month, table) for slot, table in plan.inputs if slot.source in STATEMENTS]
        _create_table(connection, "held_table", "year integer, month integer, table_name varchar", [*held])
        _create_table(connection, "source_file", _SOURCE_FILE, _source_files(plan, parsed_files))
        for table, rows in user_rows(plan.methods).items():
            _create_table(connection, table, USER_TABLES[table], rows)
        _copy_history(connection, folder, build, published)
    record_build(folder, build)
    keep_only(folder, parsed_files.values())
    return build
