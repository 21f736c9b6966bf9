"""CSV that a spreadsheet can open safely."""

import csv
from decimal import Decimal
from typing import TextIO

from pipeline.core.database import Connection, column_names, rows_of

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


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
    writer.writerows(map(_csv_cell, row) for row in rows_of(result))
