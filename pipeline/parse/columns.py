"""Turning text columns into clean values. Python reads each distinct text once, and Polars does the rest."""

from collections.abc import Callable, Iterable

import polars as pl

from pipeline.errors import InputError, quoted
from pipeline.parse.amounts import is_native, native_to_decimal, to_native
from pipeline.parse.blame import CellError
from pipeline.parse.codes import CellReader

LINE = "line_number"
CAUSE = "cause"
COLUMN = "column"
Report = Callable[[pl.DataFrame], None]
"""Is given the line, column and cause of cells that cannot be read. Unless it raises, they become null."""


def _respell(rows: pl.DataFrame, column: str, texts: Iterable[str], read: CellReader, report: Report) -> pl.DataFrame:
    changes = {}
    causes = {}
    for text in texts:
        try:
            value = read(text)
        except CellError as error:
            value = None
            causes[text] = f"{column} {quoted(text)} {error}"
        if value != text:
            changes[text] = value
    if causes:
        faulty = rows.filter(pl.col(column).is_in(list(causes)))
        report(faulty.select(LINE, pl.lit(column).alias(COLUMN), pl.col(column).replace(causes).alias(CAUSE)))
    return rows.with_columns(pl.col(column).replace(changes)) if changes else rows


def respell_codes(rows: pl.DataFrame, readers: dict[str, CellReader], report: Report) -> pl.DataFrame:
    for column, read in readers.items():
        rows = _respell(rows, column, rows[column].unique(), read, report)
    return rows


def read_codes(rows: pl.DataFrame, readers: dict[str, CellReader], file: str, unit: str = "line") -> pl.DataFrame:
    """The first cell that cannot be read refuses the file."""

    def refuse(cells: pl.DataFrame) -> None:
        raise InputError(f"{file}, {unit} {cells[LINE][0]}", cells[CAUSE][0])

    return respell_codes(rows, readers, refuse)


def read_amounts(rows: pl.DataFrame, columns: list[str], report: Report) -> pl.DataFrame:
    all_native = rows.select(is_native(column).all() for column in columns).row(0, named=True)
    for column in columns:
        if not all_native[column]:
            rows = _respell(rows, column, rows.filter(~is_native(column))[column].unique(), to_native, report)
    return rows.lazy().with_columns(map(native_to_decimal, columns)).collect()
