"""A query's result as CSV, JSON, Parquet or XLSX. Text stays text, and money stays exact."""

import csv
import json
import math
from collections.abc import Iterator
from dataclasses import is_dataclass
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any, TextIO

from pipeline.core.database import Connection, distinct_names
from pipeline.errors import ObceError

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")
_SHEET_ROWS, _CELL_CHARACTERS, _EXCEL_DIGITS = 1_048_576, 32_767, 15


def column_names(result: Connection) -> list[str]:
    return [column[0] for column in result.description]


def _rows(result: Connection) -> Iterator[tuple[Any, ...]]:
    while rows := result.fetchmany(10_000):
        yield from rows


def as_text_for_spreadsheets(text: str) -> str:
    """A spreadsheet would run some texts of a CSV as formulas, with or without quotes."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) or text.lstrip().startswith("=") else text


def _csv_cell(value: object) -> object:
    if isinstance(value, str):
        return as_text_for_spreadsheets(value)
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:f}" if isinstance(value, Decimal) else value


def write_csv(result: Connection, file: TextIO) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(_csv_cell, column_names(result)))
    writer.writerows(map(_csv_cell, row) for row in _rows(result))


def to_json(value: object) -> str:
    """Written by hand because `json` has no way to write a Decimal as the number that it is."""
    if isinstance(value, Decimal):
        return f"{value:f}"
    if is_dataclass(value):
        return to_json(vars(value))
    if isinstance(value, dict):
        return "{" + ", ".join(f"{to_json(str(key))}: {to_json(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(to_json, value))}]"
    if isinstance(value, float) and not math.isfinite(value):
        return "null"
    return json.dumps(value.isoformat() if isinstance(value, date) else value, ensure_ascii=False, default=str)


def write_json(result: Connection, file: TextIO) -> None:
    names = distinct_names(column_names(result))
    file.write("[")
    for position, row in enumerate(_rows(result)):
        file.write(f"{',' if position else ''}\n  {to_json(dict(zip(names, row, strict=True)))}")
    file.write("\n]\n")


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


def write_xlsx(result: Connection, path: Path) -> None:
    """Numbers are stored as numbers, so Excel shows them in the reader's own format, Czech or other."""
    import xlsxwriter

    with path.open("wb") as file, xlsxwriter.Workbook(file, {"constant_memory": True, "remove_timezone": True}) as book:
        codes = {"text": "@", "number": "#,##0.00", "date": "yyyy-mm-dd", "time": "yyyy-mm-dd hh:mm:ss"}
        formats = {name: book.add_format({"num_format": code}) for name, code in codes.items()}
        sheet, bold, last = book.add_worksheet("obce"), book.add_format({"bold": True, "num_format": "@"}), 0
        widths = [len(name) + 4 for name in column_names(result)]
        largest = [0.0] * len(widths)
        for column, name in enumerate(column_names(result)):
            write_text(sheet, 0, column, name, bold)
        for last, row in enumerate(_rows(result), 1):
            if last >= _SHEET_ROWS:
                raise ObceError(f"The result has more than the {_SHEET_ROWS:,} rows of a sheet. Use CSV or Parquet.")
            for column, value in enumerate(row):
                _write_cell(sheet, last, column, value, formats)
                # A number that is too wide shows as ###, so the largest counts wherever it stands.
                if isinstance(value, float | Decimal):
                    largest[column] = max(largest[column], abs(float(value)))
                else:
                    widths[column] = max(widths[column], len(str(value)) + 2)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(max(width, len(f"-{largest[column]:,.2f}") + 1), 60))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, last, len(widths) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
