"""Schema `landing` in the working database: everything that dbt reads."""

import json
from collections import defaultdict
from dataclasses import asdict
from datetime import datetime
from pathlib import Path

import polars as pl

from pipeline.core.catalog import LEXICON, STATEMENTS
from pipeline.core.database import Connection, identifier, literal, parquet_files
from pipeline.core.files import fingerprint, now
from pipeline.core.folder import DataFolder
from pipeline.errors import ObceError
from pipeline.fetch.fetcher import is_url
from pipeline.fetch.parsed import keep_only, parsed_version
from pipeline.parse.any_file import all_schemas
from pipeline.parse.layouts import FAULTS, FILERS
from pipeline.transform.methods.tables import USER_TABLES, user_rows
from pipeline.transform.plan import Plan, Recipe, code_fingerprint
from pipeline.transform.state import record_content, working_database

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
_PUBLISHED = {
    "statement": "ico varchar, year integer, total_revenue decimal(18, 2)",
    "rating": "ico varchar, year integer, method varchar, score double, grade varchar",
    "revision": """ico varchar, year integer, fact varchar, old_value decimal(18, 2), new_value decimal(18, 2),
        detected_at timestamp""",
    "grade_change": """ico varchar, year integer, method varchar, old_score double, new_score double,
        old_grade varchar, new_grade varchar, detected_at timestamp""",
}


def _create(connection: Connection, table: str, columns: str, rows: list[tuple[object, ...]]) -> None:
    name, year_column = f"landing.{table}", "year" if "year integer" in columns else "0"
    connection.execute(f"create table {name} ({columns})")
    if rows:
        marks = ", ".join(f"({', '.join('?' * len(row))})" for row in rows)
        connection.execute(f"insert into {name} values {marks}", [cell for row in rows for cell in row])
    connection.execute("insert into state.node (name, relation, year_column) values ($1, $1, $2)", [name, year_column])
    record_content(connection, name, name, year_column)


def _create_parsed_tables(connection: Connection, folder: DataFolder, plan: Plan) -> None:
    """Views over the Parquet files, whose content was hashed when they were written."""
    files: dict[tuple[str, str, str], list[Path]] = defaultdict(list)
    digests = defaultdict(list)
    for (slot, table), version in plan.inputs.items():
        parsed, name = parsed_version(folder, version), version.provenance.name
        # A file's filers and faults count only for the tables taken from it: one loaded by hand may overlay others.
        for held, columns, condition in (
            (table, "*", "true"),
            (FILERS, "*", f"table_name = {literal(table)}"),
            (FAULTS, f"*, {literal(name)} as file_name", f"table_name = {literal(table)}"),
        ):
            if parts := parsed.files(held):
                files[held, columns, condition] += parts
                content = [columns, condition, parsed.summary.digests[held]]
                digests[f"landing.{held}", (slot.month and slot.year) or 0].append(content)
    # Apart from the closed year that it belongs to, so that a running year rebuilds nothing of that one.
    for held in ("budget", FAULTS) if plan.year_before else ():
        assert plan.year_before
        parsed = parsed_version(folder, plan.year_before)
        if parts := parsed.files(held):
            files[f"year_before_{held}", "*", "true"] = parts
            digests[f"landing.year_before_{held}", 0].append([parsed.summary.digests[held]])
    schemas = all_schemas()
    for table, schema in (schemas | {f"year_before_{held}": schemas[held] for held in ("budget", FAULTS)}).items():
        types = {name: _SQL_TYPES[dtype.base_type()] for name, dtype in schema.items()}
        types |= {"file_name": "varchar"} if table == FAULTS else {}
        empty = f"select {', '.join(f'null::{kind} as {identifier(name)}' for name, kind in types.items())} where false"
        scans = [
            f"select {columns} from {parquet_files(parts)} where {condition}"
            for (held, columns, condition), parts in files.items()
            if held == table
        ]
        connection.execute(f"create view landing.{table} as {' union all '.join(scans) or empty}")
    connection.execute(
        "insert into state.content select unnest(?), unnest(?), null, unnest(?)",
        [*map(list, zip(*digests, strict=True)), list(map(fingerprint, digests.values()))],
    )


def _source_files(folder: DataFolder, plan: Plan) -> list[tuple[object, ...]]:
    rows: list[tuple[object, ...]] = []
    for version in plan.versions:
        slot, file, summary = version.slot, version.provenance, parsed_version(folder, version).summary
        tables = (
            " ".join(table for (_, table), used in plan.inputs.items() if used.folder == version.folder) or "budget"
        )
        fetched_at = datetime.fromisoformat(file.fetched_at).replace(tzinfo=None)
        # A path on the operator's disk is not for the readers to see.
        address = file.address if is_url(file.address) else file.name
        identity = file.name, address, file.sha256, file.size_bytes, fetched_at, file.by_hand
        counts = summary.rows_read, summary.rows_kept
        rows.append((slot.source, slot.year, slot.month, *identity, tables, *counts, slot.period or "all"))
    return rows


def _copy_history(connection: Connection, recipe: Recipe, has_history: bool, landed_at: datetime) -> None:
    """What was last published. It is no input to be tracked: revisions change only when facts do."""
    before = Recipe.stored(connection, "history.build") if has_history else recipe
    for table, columns in _PUBLISHED.items():
        # A value that only new code changed is our correction, not a restatement.
        is_wanted = has_history and (before.files != recipe.files or table in ("revision", "grade_change"))
        content = f"as from history.{table}" if is_wanted else f"({columns})"
        connection.execute(f"create table landing.published_{table} {content}")
    connection.execute(
        "create table landing.restatement as select ?::integer[] as years, ?::timestamp as detected_at",
        [recipe.years_restated_since(before), landed_at],
    )


def _require_something_to_build(plan: Plan) -> None:
    sources = {slot.source for slot, _ in plan.inputs}
    if sources & STATEMENTS.keys() and "register" not in sources:
        raise ObceError(
            "The register of units (ucjed.xml) is not held, so nothing tells which units are obce. "
            "The statements are kept: run `obce refresh`, or `obce load` the register."
        )
    if not sources & {*STATEMENTS, LEXICON}:
        raise ObceError("No statement is held, so there is nothing to build. Check the source and the years.")


def is_landed(connection: Connection, folder: DataFolder, recipe: Recipe) -> bool:
    landed = connection.execute("select place from state.landing").fetchall() == [(str(folder.root),)]
    return landed and Recipe.stored(connection, "state.landing") == recipe


def land(folder: DataFolder, plan: Plan) -> None:
    _require_something_to_build(plan)
    for version in plan.versions:
        parsed_version(folder, version)
    with working_database(folder) as connection:
        if is_landed(connection, folder, plan.recipe):
            return
        if has_history := folder.last_published.exists():
            connection.execute(f"attach {literal(folder.last_published)} as history (read_only)")
        connection.execute(
            """begin; drop schema if exists landing cascade; create schema landing; delete from state.landing;
            delete from state.node where name like 'landing.%'; delete from state.content where name like 'landing.%'"""
        )
        _create_parsed_tables(connection, folder, plan)
        held = [(slot.year, slot.month, table) for slot, table in plan.inputs if slot.source in STATEMENTS]
        _create(connection, "held_table", "year integer, month integer, table_name varchar", [*held])
        _create(connection, "source_file", _SOURCE_FILE, _source_files(folder, plan))
        _create(connection, "model_code", "fingerprint varchar", [(code_fingerprint(("transform/models",)),)])
        for table, rows in user_rows(plan.methods).items():
            _create(connection, table, USER_TABLES[table], rows)
        landed_at = now().replace(tzinfo=None)
        _copy_history(connection, plan.recipe, has_history, landed_at)
        landing = [str(folder.root), json.dumps(asdict(plan.recipe)), landed_at]
        connection.execute("insert into state.landing values (?, ?, ?)", landing).commit()
    keep_only(folder, plan.versions)
