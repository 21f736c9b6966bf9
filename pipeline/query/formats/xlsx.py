"""A sheet for Excel. Numbers are stored as numbers, so it shows them in the reader's own format, Czech or other."""

import math
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from pipeline.core.database import Connection, column_names, rows_of
from pipeline.errors import ObceError

_SHEET_ROWS = 1_048_576
_CELL_CHARACTERS = 32_767
_EXCEL_DIGITS = 15
_WIDEST_COLUMN = 60
_NUMBER_FORMATS = {"text": "@", "number": "#,##0.00", "date": "yyyy-mm-dd", "time": "yyyy-mm-dd hh:mm:ss"}


def write_text(sheet: Any, row: int, column: int, text: str, style: object) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup and not escape it. In pieces it is escaped.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def _write_cell(sheet: Any, row: int, column: int, value: object, formats: dict[str, Any]) -> None:
    if isinstance(value, bool):
        sheet.write_boolean(row, column, value)
    elif isinstance(value, float) and math.isfinite(value):
        sheet.write_number(row, column, value, formats["number"])
    elif isinstance(value, int | Decimal) and len(Decimal(value).normalize().as_tuple().digits) <= _EXCEL_DIGITS:
        sheet.write_number(row, column, value, formats["number"] if isinstance(value, Decimal) else None)
    elif isinstance(value, date) and value.year >= 1900:
        sheet.write_datetime(row, column, value, formats["time" if isinstance(value, datetime) else "date"])
    elif len(str(value)) > _CELL_CHARACTERS:
        raise ObceError(f"Row {row} has text longer than the {_CELL_CHARACTERS:,} characters of a cell. Use CSV.")
    elif value is not None:
        write_text(sheet, row, column, str(value), formats["text"])


class _ColumnWidth:
    def __init__(self, heading: str) -> None:
        self._characters = len(heading) + 4  # With room for the filter's button.
        self._largest_number = 0.0

    def make_room_for(self, value: object) -> None:
        if isinstance(value, float | Decimal):
            self._largest_number = max(self._largest_number, abs(float(value)))
        else:
            self._characters = max(self._characters, len(str(value)) + 2)

    @property
    def characters(self) -> int:
        # A number that is too wide shows as ###, so the largest counts wherever it stands.
        for_numbers = len(f"-{self._largest_number:,.2f}") + 1
        return min(max(self._characters, for_numbers), _WIDEST_COLUMN)


def write_xlsx(result: Connection, path: Path) -> None:
    import xlsxwriter

    names = column_names(result)
    widths = [_ColumnWidth(name) for name in names]
    with path.open("wb") as file, xlsxwriter.Workbook(file, {"constant_memory": True, "remove_timezone": True}) as book:
        formats = {name: book.add_format({"num_format": code}) for name, code in _NUMBER_FORMATS.items()}
        bold = book.add_format({"bold": True, "num_format": "@"})
        sheet = book.add_worksheet("obce")
        for column, name in enumerate(names):
            write_text(sheet, 0, column, name, bold)
        last_row = 0
        for values in rows_of(result):
            last_row += 1
            if last_row >= _SHEET_ROWS:
                raise ObceError(f"The result has more than the {_SHEET_ROWS:,} rows of a sheet. Use CSV or Parquet.")
            for column, value in enumerate(values):
                _write_cell(sheet, last_row, column, value, formats)
                widths[column].make_room_for(value)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width.characters)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, last_row, len(names) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
