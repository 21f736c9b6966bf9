"""JSON in which money keeps its digits."""

import json
import math
from dataclasses import is_dataclass
from datetime import date
from decimal import Decimal
from typing import TextIO

from pipeline.core.database import Connection, column_names, distinct_names, rows_of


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
    separator = ""
    for row in rows_of(result):
        record = dict(zip(names, row, strict=True))
        file.write(f"{separator}\n  {to_json(record)}")
        separator = ","
    file.write("\n]\n")
