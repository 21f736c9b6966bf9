"""MONITOR's four code lists: the register of units, items, paragraphs and statement lines."""

from dataclasses import dataclass
from pathlib import Path

import polars as pl

from pipeline.core.text import tidy
from pipeline.errors import InputError
from pipeline.parse import codes
from pipeline.parse.amounts import parse_count
from pipeline.parse.blame import CellError
from pipeline.parse.columns import LINE, read_codes
from pipeline.parse.summary import Summary
from pipeline.parse.xml_records import read_records


def _text(text: str) -> str | None:
    return tidy(text) or None


def _lenient(read: codes.CellReader) -> codes.CellReader:
    """For fields where a word such as `Chybí` stands for no value."""

    def read_or_none(text: str) -> str | None:
        try:
            return read(text)
        except CellError:
            return None

    return read_or_none


@dataclass(frozen=True)
class CodeList:
    fields: dict[str, tuple[str, codes.CellReader]]
    """Element to our name and its reader. The first is the code."""
    required: tuple[str, ...]
    """Elements without which the list is of no use. The others come and go between releases."""


_DATES: dict[str, tuple[str, codes.CellReader]] = {
    "start_date": ("valid_from", codes.iso_date),
    "end_date": ("valid_to", codes.iso_date),
}
_CODE = _lenient(codes.numeric(4))

CODE_LISTS = {
    "register": CodeList(
        {
            "ico": ("ico", _lenient(codes.ico)),
            "nazev": ("unit_name", _text),
            "obec": ("obec_name", _text),
            "druhuj_id": ("unit_kind", _lenient(codes.line)),
            "poddruhuj_id": ("unit_subkind", _lenient(codes.line)),
            "zuj_id": ("obec_code", _lenient(codes.numeric(6))),
            "nuts_id": ("okres_code", _text),
            "orp_id": ("orp_code", _CODE),
            "pocob": ("population", _lenient(lambda text: str(parse_count(text)))),
            "zrizovatel_ico": ("founder_ico", _lenient(codes.ico)),
            **_DATES,
        },
        required=("ico", "druhuj_id"),
    ),
    "items": CodeList(
        {
            "polozka": ("item", _CODE),
            "nazev": ("name", _text),
            "trida": ("class_name", _text),
            "seskupeni": ("group_name", _text),
            "podseskupeni": ("subgroup_name", _text),
            **_DATES,
        },
        required=("polozka",),
    ),
    "paragraphs": CodeList(
        {
            "paragraf": ("paragraph", _CODE),
            "nazev": ("name", _text),
            "skupina": ("group_name", _text),
            "oddil": ("section_name", _text),
            "pododdil": ("subsection_name", _text),
            **_DATES,
        },
        required=("paragraf",),
    ),
    "lines": CodeList(
        {
            "polvyk": ("line", _lenient(codes.line)),
            "vykaz": ("form", _lenient(codes.numeric(3))),
            "vtab": ("part", _lenient(codes.numeric(6))),
            "polvyk_nazev": ("name", _text),
            "synuc": ("account", codes.account),
            **_DATES,
        },
        required=("polvyk", "vykaz", "synuc"),
    ),
}
_TYPES: dict[str, pl.DataType] = {"valid_from": pl.Date(), "valid_to": pl.Date(), "population": pl.Int32()}

IS_OBEC = (pl.col("unit_kind") == "4") & pl.col("unit_subkind").ne_missing("410")
IS_ORGANISATION = pl.col("unit_kind") == "7"


def code_list_schema(source: str) -> dict[str, pl.DataType]:
    return {name: _TYPES.get(name, pl.String()) for name, _ in CODE_LISTS[source].fields.values()}


def read_code_list(path: Path, file: str, source: str) -> tuple[pl.DataFrame, Summary]:
    code_list = CODE_LISTS[source]
    rows = read_records(path, list(code_list.fields), file)
    if missing := [field for field in code_list.required if not (rows[field] != "").any()]:
        raise InputError(file, f"the layout has changed: no <row> has a field <{missing[0]}>")
    readers = {field: read for field, (_, read) in code_list.fields.items()}
    rows = read_codes(rows.with_row_index(LINE, offset=1), readers, file, unit="record")
    rows = rows.with_columns(pl.col(list(_DATES)).str.to_date("%Y-%m-%d"))
    rows = rows.select(pl.col(field).alias(name) for field, (name, _) in code_list.fields.items())
    rows = rows.cast(pl.Schema(code_list_schema(source)))
    kept = rows.filter(pl.first().is_not_null())
    if source == "register" and kept.filter(IS_OBEC).is_empty():
        raise InputError(file, "lists no obec")
    return kept, Summary(source, tables=[source], rows_read=rows.height, rows_kept=kept.height)
