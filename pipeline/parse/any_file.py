"""Reading any source file into a folder of Parquet tables, recognising it by content where it was not expected."""

import re
import tempfile
import zipfile
from pathlib import Path

import polars as pl

from pipeline.core import limits
from pipeline.core.encoding import decode
from pipeline.errors import InputError
from pipeline.parse.archive import is_loan_register, open_zip, read_archive
from pipeline.parse.code_lists import CODE_LISTS, code_list_schema, read_code_list
from pipeline.parse.layouts import is_not_an_obec_table, member_stem, table_schemas
from pipeline.parse.lexicon import LEXICON_SCHEMA, read_lexicon
from pipeline.parse.loans import read_loans
from pipeline.parse.population import POPULATION_SCHEMA, is_population_header, read_population
from pipeline.parse.sniff import has_header, head_of, not_our_file, refuse_other_formats
from pipeline.parse.statement import StatementReader, is_extract_header, refuse_unusable_period
from pipeline.parse.summary import Summary
from pipeline.parse.unpack import NOT_OBCE, Unpacked, is_workbook, unpack

_ROWS_ALONE = {
    "a MONITOR extract": r"(?m)^\W*[0-9]{1,3}\W+([0-9]{1,6}\W+)?20[0-9]{2}0[01][0-9]\W",
    "ČSÚ's OBY02A": r'(?m)(^|[;,\t|])"?2406[PK]"?[;,\t|]',
}
_LEDGER_FIELDS = {"castka", "rozpocet", "skutecnost", "plneni", "cerpani", "md", "dal", "odpa", "doklad"}
_TELLING_FIELDS = {"druhuj_id": "register", "polvyk": "lines", "polozka": "items", "paragraf": "paragraphs"}


def all_schemas() -> dict[str, dict[str, pl.DataType]]:
    """Every table that a source file can give."""
    return {
        **table_schemas(),
        **{source: code_list_schema(source) for source in CODE_LISTS},
        "population": POPULATION_SCHEMA,
        "lexicon": LEXICON_SCHEMA,
    }


def _recognise_code_list(xml: str, file: str) -> str:
    elements = {name.lower() for name in re.findall(r"<(?:\w+:)?(\w+)[\s/>]", xml)}
    # A budget has items and paragraphs too, but side by side, beside amounts, or in elements other than `row`.
    is_like_a_list = "row" in elements and not {"polozka", "paragraf"} <= elements and not elements & _LEDGER_FIELDS
    for field, source in _TELLING_FIELDS.items():
        if is_like_a_list and field in elements:
            return source
    raise not_our_file(file, "it is XML, but not a code list. Statements are read only as CSV")


def _recognise(path: Path, file: str) -> str:
    """A source's name, or `archive` or `table` for a statement."""
    head = head_of(path)
    if head.startswith(b"PK"):
        with open_zip(path, file, limits.UNPACKED_BYTES) as archive:
            return "lexicon" if is_workbook(archive) else "archive"
    text = decode(head)
    if text.lstrip().startswith("<"):
        return _recognise_code_list(text, file)
    if has_header(head, is_extract_header):
        return "table"
    if has_header(head, is_population_header):
        return "population"
    for source, row in _ROWS_ALONE.items():
        if re.search(row, text):
            raise InputError(file, f"has rows of {source} without their header; put the line of column codes first")
    return "lexicon"


def _read_statement(found: Unpacked, out: Path, expected: Summary | None) -> Summary:
    path = found.path
    file = found.place
    name = found.names[0]
    if expected or zipfile.is_zipfile(path):
        summary = read_archive(path, file, out, expected)
    elif is_not_an_obec_table(name):
        raise InputError(file, f"by its name holds {NOT_OBCE}")
    else:
        reader = StatementReader(out)
        with path.open("rb") as stream:
            if is_loan_register(head_of(path)):
                read_loans(stream, file, member_stem(name), reader.summary, reader.tables)
            else:
                reader.read(stream, file, member_stem(name), None, by_content=True)
        summary = reader.tables.finish()
    # Rows of zeros are not written. Any other table may be all zeros, but such a budget is no filing.
    has_empty_budget = "budget" in summary.tables and not (out / "budget").exists()
    if summary.year is None or has_empty_budget:
        raise InputError(file, "has no data rows")
    if expected and summary.source == "budget" and "budget" not in summary.tables:
        raise InputError(file, "the layout has changed: it holds no table of revenue and spending")
    return summary


def _read(found: Unpacked, out: Path, expected: Summary | None, year: int | None) -> Summary:
    path = found.path
    file = found.place
    refuse_other_formats(path, file)
    if expected and expected.year and expected.month:
        refuse_unusable_period(expected.year, expected.month, file)
    source = expected.source if expected else _recognise(path, file)
    if source in CODE_LISTS:
        rows, summary = read_code_list(path, file, source)
    elif source == "population":
        rows, summary = read_population(path, file)
    elif source == "lexicon":
        rows, summary = read_lexicon(path, file, year, found.names)
    else:
        return _read_statement(found, out, expected)
    (out / source).mkdir()
    rows.write_parquet(out / source / "00000.parquet")
    return summary


def parse_file(path: Path, file: str, out: Path, expected: Summary | None, year: int | None = None) -> Summary:
    """Write each table of the file at `path` as `out/TABLE/*.parquet`.

    Throughout this package `file` is what messages call it. `expected` is the source and period that it was fetched
    as, if it was, and `year` is the user's word on a lexicon's year.
    """
    out.mkdir(parents=True)
    with tempfile.TemporaryDirectory(prefix="unpacked-", dir=out.parent) as scratch:
        found = unpack(path, file, Path(scratch), is_statement=bool(expected and expected.month))
        return _read(found, out, expected, year)
