"""A view for each table of the sources, over its Parquet parts of all periods."""

from pathlib import Path

import polars as pl

from pipeline.core.database import Connection, identifier, literal, parquet_files
from pipeline.parse.any_file import all_schemas
from pipeline.parse.cache import Parsed
from pipeline.parse.layouts import FAULTS, FILERS
from pipeline.transform.build_plan import BuildPlan

ParsedFiles = dict[Path, Parsed]
"""By the folder of the raw file's version."""
Schema = dict[str, pl.DataType]

_SQL_TYPES = {
    pl.String: "varchar",
    pl.Int32: "integer",
    pl.Int64: "bigint",
    pl.Float64: "double",
    pl.Boolean: "boolean",
    pl.Date: "date",
    pl.Decimal: "decimal(18,2)",
}


def _create_view(connection: Connection, name: str, schema: Schema, queries: list[str]) -> None:
    """Of the rows of all `queries`. Without any it is empty, and still has its columns."""
    if queries:
        rows = " union all ".join(queries)
    else:
        nulls = [f"null::{_SQL_TYPES[dtype.base_type()]} as {identifier(column)}" for column, dtype in schema.items()]
        rows = f"select {', '.join(nulls)} where false"
    connection.execute(f"create view landing.{name} as {rows}")


def _create_view_of_parts(connection: Connection, name: str, schema: Schema, parts: list[Path]) -> None:
    queries = [f"from {parquet_files(parts)}"] if parts else []
    _create_view(connection, name, schema, queries)


def _files_behind(table: str, plan: BuildPlan, parsed_files: ParsedFiles) -> list[Parsed]:
    """One for each period that has the table."""
    return [parsed_files[one.version.folder] for one in plan.inputs if one.table == table]


def _parts(files: list[Parsed], table: str) -> list[Path]:
    parts = []
    for file in files:
        parts += file.files(table)
    return parts


def _filer_queries(plan: BuildPlan, parsed_files: ParsedFiles) -> list[str]:
    queries = []
    for table in dict.fromkeys(one.table for one in plan.inputs):
        parts = _parts(_files_behind(table, plan, parsed_files), FILERS)
        if parts:
            queries.append(f"from {parquet_files(parts)} where table_name = {literal(table)}")
    return queries


def _fault_queries(plan: BuildPlan, parsed_files: ParsedFiles) -> list[str]:
    queries = []
    for one in plan.inputs:
        parts = parsed_files[one.version.folder].files(FAULTS)
        if parts:
            columns = f"*, {literal(one.version.provenance.name)} as file_name"
            queries.append(f"select {columns} from {parquet_files(parts)} where table_name = {literal(one.table)}")
    return queries


def create_parsed_views(connection: Connection, plan: BuildPlan, parsed_files: ParsedFiles) -> None:
    schemas = all_schemas()
    for table, schema in schemas.items():
        if table not in (FILERS, FAULTS):
            _create_view_of_parts(connection, table, schema, _parts(_files_behind(table, plan, parsed_files), table))

    # A file's filers and faults count only for the tables taken from it: one loaded by hand may overlay others.
    _create_view(connection, FILERS, schemas[FILERS], _filer_queries(plan, parsed_files))
    _create_view(connection, FAULTS, schemas[FAULTS] | {"file_name": pl.String()}, _fault_queries(plan, parsed_files))

    years_before = [parsed_files[version.folder] for version in plan.years_before]
    for table in ("budget", FAULTS):
        _create_view_of_parts(connection, f"year_before_{table}", schemas[table], _parts(years_before, table))
