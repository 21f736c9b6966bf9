"""Schema `landing` in the side file: everything that dbt reads."""

from datetime import datetime
from pathlib import Path

import polars as pl

from pipeline.transform.plan import Plan
from pipeline.core.database import Connection, identifier, parquet_files
from pipeline.core.folder import DataFolder
from pipeline.parse.layouts import FILERS
from pipeline.parse.any_file import all_schemas
from pipeline.transform.methods.tables import USER_TABLES, user_rows
from pipeline.core.catalog import STATEMENTS
from pipeline.fetch.parsed import parsed_version

_SQL_TYPES = {
    pl.String: "varchar",
    pl.Int32: "integer",
    pl.Int64: "bigint",
    pl.Date: "date",
    pl.Decimal: "decimal(18,2)",
}
_SOURCE_FILE = """source varchar, year integer, month integer, file_name varchar, address varchar, sha256 varchar,
    size_bytes bigint, fetched_at timestamp, is_loaded_by_hand boolean, tables_used varchar,
    rows_read bigint, rows_kept bigint"""


def _create(connection: Connection, table: str, columns: str, rows: list[tuple[object, ...]]) -> None:
    connection.execute(f"create table landing.{table} ({columns})")
    if rows:
        marks = ", ".join(f"({', '.join('?' * len(row))})" for row in rows)
        connection.execute(f"insert into landing.{table} values {marks}", [cell for row in rows for cell in row])


def _create_parsed_tables(connection: Connection, folder: DataFolder, plan: Plan) -> None:
    schemas, changed = all_schemas(), plan.changed_years
    files: dict[str, list[Path]] = {table: [] for table in schemas}
    filers = []
    for (slot, table), version in plan.inputs.items():
        if slot.source not in STATEMENTS or slot.year in changed:
            parsed = parsed_version(folder, version)
            files[table] += parsed.files(table)
            if slot.source in STATEMENTS:
                filers.append((table, parsed.files(FILERS)))
    for table, schema in schemas.items():
        columns = ", ".join(f"{identifier(name)} {_SQL_TYPES[dtype.base_type()]}" for name, dtype in schema.items())
        if files[table]:
            connection.execute(f"create view landing.{table} as select * from {parquet_files(files[table])}")
        else:
            _create(connection, table, columns, [])
    # A file's filers count only for the tables taken from it: others may be overlaid by a file loaded by hand.
    for table in sorted({table for table, _ in filers}):
        paths = [path for name, parts in filers if name == table for path in parts]
        query = f"insert into landing.{FILERS} by name select * from {parquet_files(paths)} where table_name = ?"
        connection.execute(query, [table])


def _source_files(folder: DataFolder, plan: Plan) -> list[tuple[object, ...]]:
    rows: list[tuple[object, ...]] = []
    for version in {version.folder: version for version in plan.inputs.values()}.values():
        slot, file, summary = version.slot, version.provenance, parsed_version(folder, version).summary
        tables = " ".join(table for (_, table), used in plan.inputs.items() if used.folder == version.folder)
        fetched_at = datetime.fromisoformat(file.fetched_at).replace(tzinfo=None)
        identity = file.name, file.address, file.sha256, file.size_bytes, fetched_at, file.by_hand
        rows.append((slot.source, slot.year, slot.month, *identity, tables, summary.rows_read, summary.rows_kept))
    return rows


def create_landing(connection: Connection, folder: DataFolder, plan: Plan) -> None:
    connection.execute("begin; create schema landing")
    _create_parsed_tables(connection, folder, plan)
    _create(connection, "changed_year", "year integer", [(year,) for year in plan.changed_years])
    held = [(slot.year, slot.month, table) for slot, table in plan.inputs if slot.source in STATEMENTS]
    _create(connection, "held_table", "year integer, month integer, table_name varchar", [*held])
    _create(connection, "source_file", _SOURCE_FILE, _source_files(folder, plan))
    for table, rows in user_rows(plan.methods).items():
        _create(connection, table, USER_TABLES[table], rows)
    connection.execute("commit")
