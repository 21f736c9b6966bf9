"""Turning text columns into clean values. Python reads each distinct text once, and Polars does the rest."""

from collections.abc import Iterable

import polars as pl

from pipeline.errors import InputError, quoted
from pipeline.ingest.amounts import is_native, native_to_decimal, to_native
from pipeline.ingest.codes import Reader

LINE = "line_number"


def _respell(rows: pl.DataFrame, column: str, texts: Iterable[str], read: Reader, file: str, unit: str) -> pl.DataFrame:
    changes = {}
    for text in texts:
        try:
            value = read(text)
        except ValueError as error:
            line = rows.filter(pl.col(column) == text)[LINE][0]
            raise InputError(f"{file}, {unit} {line}", f"{column} {quoted(text)} {error}") from None
        if value != text:
            changes[text] = value
    return rows.with_columns(pl.col(column).replace(changes)) if changes else rows


def read_codes(rows: pl.DataFrame, readers: dict[str, Reader], file: str, unit: str = "line") -> pl.DataFrame:
    for column, read in readers.items():
        rows = _respell(rows, column, rows[column].unique(maintain_order=True), read, file, unit)
    return rows


def read_amounts(rows: pl.DataFrame, columns: list[str], file: str) -> pl.DataFrame:
    all_native = rows.select(is_native(column).all() for column in columns).row(0, named=True)
    for column in columns:
        if not all_native[column]:
            texts = rows.filter(~is_native(column))[column].unique(maintain_order=True)
            rows = _respell(rows, column, texts, to_native, file, "line")
    return rows.lazy().with_columns(map(native_to_decimal, columns)).collect()
