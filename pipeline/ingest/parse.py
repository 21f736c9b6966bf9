"""Reading any source file into a folder of Parquet tables, recognising it by content where it was not expected."""

import re
import zipfile
from pathlib import Path

import polars as pl

from pipeline import limits
from pipeline.errors import InputError
from pipeline.ingest.archive import open_zip, read_archive
from pipeline.ingest.code_lists import CODE_LISTS, code_list_schema, read_code_list
from pipeline.ingest.delimited import find_header
from pipeline.ingest.layouts import is_not_an_obec_table, member_stem, table_schemas
from pipeline.ingest.lexicon import LEXICON_SCHEMA, read_lexicon
from pipeline.ingest.lines import decode
from pipeline.ingest.population import POPULATION_SCHEMA, is_population_header, read_population
from pipeline.ingest.sniff import head_of, is_web_page
from pipeline.ingest.statement import StatementReader, is_extract_header, refuse_unusable_period
from pipeline.ingest.summary import Summary

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_TELLING_FIELDS = {"druhuj_id": "register", "polvyk": "lines", "polozka": "items", "paragraf": "paragraphs"}


def all_schemas() -> dict[str, dict[str, pl.DataType]]:
    """Every table that a source file can give."""
    return {
        **table_schemas(),
        **{source: code_list_schema(source) for source in CODE_LISTS},
        "population": POPULATION_SCHEMA,
        "lexicon": LEXICON_SCHEMA,
    }


def _recognise(path: Path, file: str) -> str:
    """A source's name, or `archive` or `table` for a statement."""
    head = head_of(path)
    if head.startswith(_OLD_EXCEL):
        raise InputError(file, "is an old or encrypted Excel workbook; save it as XLSX or CSV")
    if head.startswith((b"PK", b"Rar!")):
        with open_zip(path, file, limits.UNPACKED_BYTES) as archive:
            return "lexicon" if "[Content_Types].xml" in archive.namelist() else "archive"
    text = decode(head)
    if text.lstrip().startswith("<"):
        for field, source in _TELLING_FIELDS.items():
            if re.search(rf"<(\w+:)?{field}[\s>]", text, re.IGNORECASE):
                return source
        raise InputError(file, "is XML, but none of MONITOR's four code lists")
    lines = re.split(r"\r\n?|\n", text)
    if find_header(lines, is_extract_header):
        return "table"
    return "population" if find_header(lines, is_population_header) else "lexicon"


def _read_statement(path: Path, file: str, out: Path, expected: Summary | None) -> Summary:
    if expected or zipfile.is_zipfile(path):
        summary = read_archive(path, file, out, expected)
    elif is_not_an_obec_table(file):
        raise InputError(file, "by its name holds city districts or regional sums, which would be counted twice")
    else:
        reader = StatementReader(out)
        with path.open("rb") as stream:
            reader.read(stream, file, member_stem(file), None, by_content=True)
        summary = reader.tables.finish()
    if summary.year is None or ("budget" in summary.tables and not (out / "budget").exists()):
        raise InputError(file, "has no data rows")
    if expected and summary.source == "budget" and "budget" not in summary.tables:
        raise InputError(file, "the layout has changed: it holds no table of revenue and spending")
    return summary


def parse_file(path: Path, file: str, out: Path, expected: Summary | None, year: int | None = None) -> Summary:
    """Write each table of the file as `out/TABLE/*.parquet`. `year` is the user's word on a lexicon's year."""
    if path.stat().st_size == 0:
        raise InputError(file, "is empty")
    if is_web_page(path):
        raise InputError(file, "is an HTML page, not data")
    if expected and expected.year and expected.month:
        refuse_unusable_period(expected.year, expected.month, file)
    source = expected.source if expected else _recognise(path, file)
    out.mkdir(parents=True)
    if source in CODE_LISTS:
        rows, summary = read_code_list(path, file, source)
    elif source == "population":
        rows, summary = read_population(path, file)
    elif source == "lexicon":
        rows, summary = read_lexicon(path, file, year)
    else:
        return _read_statement(path, file, out, expected)
    (out / source).mkdir()
    rows.write_parquet(out / source / "00000.parquet")
    return summary
