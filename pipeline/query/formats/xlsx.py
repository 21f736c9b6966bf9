"""A sheet for Excel. Numbers are stored as numbers, so it shows them in the reader's own format, Czech or other."""

import math
import pickle
import tempfile
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import IO

from pipeline.core.database import Connection, column_names, rows_of
from pipeline.errors import ObceError

_SHEET_ROWS = 1_048_576
_CELL_CHARACTERS = 32_767
_EXCEL_DIGITS = 15
_WIDEST_COLUMN = 60
Cell = bool | int | float | date | str | None


class _Heading(str):
    """Equal only to itself. The writer takes rows as dictionaries, and a column's name may repeat."""

    __eq__ = object.__eq__
    __hash__ = object.__hash__


class _Column:
    """Turns values into cells, and learns its width and format from them."""

    def __init__(self, name: str) -> None:
        self.heading = _Heading(name)
        self.number_format = "General"
        self._characters = len(name) + 4  # With room for the filter's button.
        self._largest_number = 0.0

    def cell(self, value: object) -> Cell:
        """What Excel cannot hold exactly becomes text."""
        if value is None:
            return None
        if (isinstance(value, float) and math.isfinite(value)) or (isinstance(value, Decimal) and _fits(value)):
            self.number_format = "#,##0.00"
            self._largest_number = max(self._largest_number, abs(float(value)))
            return float(value)
        text = str(value)
        self._characters = max(self._characters, len(text) + 2)
        if isinstance(value, int) and _fits(value):
            return value
        if isinstance(value, datetime) and value.year >= 1900:
            self.number_format = "yyyy-mm-dd hh:mm:ss"
            return value.replace(tzinfo=None)
        if isinstance(value, date) and value.year >= 1900:
            self.number_format = "yyyy-mm-dd"
            return value
        if isinstance(value, str):
            self.number_format = "@"
        return text

    @property
    def width(self) -> int:
        # A number that is too wide shows as ###, so the largest counts wherever it stands.
        for_numbers = len(f"-{self._largest_number:,.2f}") + 1
        return min(max(self._characters, for_numbers), _WIDEST_COLUMN)


def _fits(number: int | Decimal) -> bool:
    return len(Decimal(number).normalize().as_tuple().digits) <= _EXCEL_DIGITS


def _set_aside(result: Connection, columns: Sequence[_Column], file: IO[bytes]) -> int:
    """Returns the number of rows."""
    count = 0
    for count, values in enumerate(rows_of(result), 1):
        if count >= _SHEET_ROWS:
            raise ObceError(f"The result has more than the {_SHEET_ROWS:,} rows of a sheet. Use CSV or Parquet.")
        cells = [column.cell(value) for column, value in zip(columns, values, strict=True)]
        if any(isinstance(cell, str) and len(cell) > _CELL_CHARACTERS for cell in cells):
            raise ObceError(f"Row {count} has text longer than the {_CELL_CHARACTERS:,} characters of a cell. Use CSV.")
        pickle.dump(cells, file)
    return count


def _read_back(file: IO[bytes], count: int, headings: Sequence[str]) -> Iterator[dict[str, Cell]]:
    file.seek(0)
    for _ in range(count):
        yield dict(zip(headings, pickle.load(file), strict=True))
    if count == 0:
        yield dict.fromkeys(headings)  # The writer takes its header from the first row.


def write_xlsx(result: Connection, path: Path) -> None:
    """The writer needs the columns' widths before the first row, so the rows wait in a temporary file."""
    from rustpy_xlsxwriter import Format, write_worksheet  # Here, since every command would wait for it.

    names = column_names(result)
    columns = [_Column(name) for name in names]
    with tempfile.TemporaryDirectory() as folder, Path(folder, "rows").open("w+b") as file:
        count = _set_aside(result, columns, file)
        try:
            write_worksheet(
                _read_back(file, count, [column.heading for column in columns]),
                path,
                sheet_name="obce",
                header_format=Format().set_bold().set_num_format("@"),
                column_formats=[Format().set_num_format(column.number_format) for column in columns],
                column_widths=[column.width for column in columns],
                freeze_row=1,
                autofilter=True,
                ignore_errors=list(dict.fromkeys(names)),  # Of numbers stored as text, such as IČO.
            )
        except BaseException as error:
            # Rust panics when its own temporary file fills the disk. That class cannot be imported.
            if type(error).__name__ == "PanicException":
                raise ObceError(f"The sheet could not be written: {error}") from error
            raise
