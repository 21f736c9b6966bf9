"""The tables that are written from records: which files are in use, and the users' methods."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from datetime import datetime
from typing import Any, NewType, get_args, get_type_hints

from pipeline.core.addresses import public_address
from pipeline.core.catalog import STATEMENTS
from pipeline.core.database import Connection
from pipeline.fetch.raw import Version
from pipeline.transform.build_plan import BuildPlan
from pipeline.transform.landing.parsed_views import ParsedFiles
from pipeline.transform.methods import rows
from pipeline.transform.methods.user_method import UserMethod

BigInt = NewType("BigInt", int)
_SQL_TYPES = {str: "varchar", int: "integer", BigInt: "bigint", float: "double", bool: "boolean", datetime: "timestamp"}


@dataclass(frozen=True)
class _HeldTable:
    year: int | None
    month: int | None
    table_name: str


@dataclass(frozen=True)
class _SourceFile:
    """A row of dim_source_file."""

    source: str
    year: int | None
    month: int | None
    file_name: str
    address: str
    sha256: str
    size_bytes: BigInt
    fetched_at: datetime
    is_loaded_by_hand: bool
    tables_used: str
    rows_read: BigInt
    rows_kept: BigInt
    period: str


def _create_table(connection: Connection, name: str, record: type[Any], records: Sequence[Any]) -> None:
    """With a column for each field of the dataclass `record`."""
    columns = []
    for field, hint in get_type_hints(record).items():
        python_type = get_args(hint)[0] if get_args(hint) else hint  # `str | None` is text too.
        columns.append(f"{field} {_SQL_TYPES[python_type]}")
    connection.execute(f"create table landing.{name} ({', '.join(columns)})")
    if records:
        # One statement, since executemany would commit each row by itself.
        marks_of_row = f"({', '.join('?' for _ in columns)})"
        marks = ", ".join(marks_of_row for _ in records)
        cells = [cell for one in records for cell in astuple(one)]
        connection.execute(f"insert into landing.{name} values {marks}", cells)


def _source_file(version: Version, plan: BuildPlan, parsed_files: ParsedFiles) -> _SourceFile:
    file = version.provenance
    summary = parsed_files[version.folder].summary
    tables = [one.table for one in plan.inputs if one.version.folder == version.folder]
    return _SourceFile(
        source=version.slot.source,
        year=version.slot.year,
        month=version.slot.month,
        file_name=file.name,
        address=public_address(file.address, file.name),
        sha256=file.sha256,
        size_bytes=BigInt(file.size_bytes),
        fetched_at=datetime.fromisoformat(file.fetched_at).replace(tzinfo=None),
        is_loaded_by_hand=file.by_hand,
        # The statement of the year before is among no inputs, and gives only its budget.
        tables_used=" ".join(tables) or "budget",
        rows_read=BigInt(summary.rows_read),
        rows_kept=BigInt(summary.rows_kept),
        period=version.slot.period or "all",
    )


def create_file_tables(connection: Connection, plan: BuildPlan, parsed_files: ParsedFiles) -> None:
    held = [
        _HeldTable(one.slot.year, one.slot.month, one.table) for one in plan.inputs if one.slot.source in STATEMENTS
    ]
    _create_table(connection, "held_table", _HeldTable, held)
    files = [_source_file(version, plan, parsed_files) for version in plan.versions]
    _create_table(connection, "source_file", _SourceFile, files)


def create_method_tables(connection: Connection, methods: list[UserMethod]) -> None:
    _create_table(connection, "user_method", rows.MethodRow, rows.method_rows(methods))
    _create_table(connection, "user_indicator", rows.IndicatorRow, rows.indicator_rows(methods))
    _create_table(connection, "user_band", rows.BandRow, rows.band_rows(methods))
    _create_table(connection, "user_grade", rows.GradeRow, rows.grade_rows(methods))
