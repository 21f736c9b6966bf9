"""The loan register. Its texts may name a person: no message quotes one, and dbt decides what is published."""

import re
import unicodedata
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import IO, Any

import polars as pl

from pipeline.core import limits
from pipeline.core.catalog import DECEMBER, LOANS
from pipeline.core.text import tidy
from pipeline.errors import InputError
from pipeline.parse import codes
from pipeline.parse.amounts import parse_amount
from pipeline.parse.blame import CellError
from pipeline.parse.columns import CAUSE, LINE
from pipeline.parse.delimited import Header, find_header
from pipeline.parse.free_text import RowShape, read_rows
from pipeline.parse.layouts import FORM, ICO, LOAN_AMOUNTS, LOAN_FORM, LOAN_LENDER, PERIOD, table_schemas
from pipeline.parse.lenders import institution, is_bank, real_ico, typed_ico, words_of
from pipeline.parse.lines import line_blocks
from pipeline.parse.rates import Evidence, credible_rate
from pipeline.parse.summary import Summary
from pipeline.parse.table_writer import TableWriter

_LENDER_ICO = "ZC_PARTP"
_KIND = "ZC_URCN"
_PURPOSE = "ZC_UCFP"
_CURRENCY = "0CURRENCY"
_RATE = "ZC_URSA"
_DATES = {"ZC_DATUS": "signed", "ZC_TERSPL": "matures"}
_REQUIRED = [FORM, PERIOD, ICO, _LENDER_ICO, LOAN_LENDER, _KIND, _PURPOSE, _CURRENCY, *_DATES, *LOAN_AMOUNTS]
_FREE_TEXT = (LOAN_LENDER, _PURPOSE, _RATE, "ZC_ZPRU")
_KINDS = {"u": "bank_loan", "z": "borrowing", "nfv": "repayable_assistance"}
_AS_A_NUMBER = re.compile(r"(?<=^[0-9]{8})\.0+$|\s(?=[0-9]{3}\b)")
"""What a spreadsheet adds to a date that it took for a number."""
_POSSIBLE_YEARS = range(1990, 2101)


@dataclass(frozen=True)
class _Row:
    line: int
    cells: dict[str, str]
    """By the column's code."""
    fits_header: bool


def _cell_pattern(code: str, separator: str) -> str | None:
    """The columns whose cells are easy to tell show where the texts around them end."""
    if code in _FREE_TEXT:
        return None
    if code == _KIND:
        return r" *\w{0,4} *"
    if code == _CURRENCY:
        return r" *[A-Za-z]{0,3} *"
    if code in _DATES:
        return r"[-0-9./: \xa0\u202f]*"
    if separator == ",":
        return r"[^\n]*"  # An amount may have a decimal comma.
    return rf"[^\n{re.escape(separator)}]*"


def _shape(header: Header) -> RowShape:
    patterns = [_cell_pattern(code, header.separator) for code in header.codes]
    mark = re.escape(header.separator)
    period_or_trailer = re.compile(rf'(^|{mark})"?(20[0-9]{{2}}012|ZZZ)"?({mark}|$)')
    return RowShape(header.separator, patterns, period_or_trailer)


def _date(text: str) -> date | None:
    with suppress(CellError):
        found = codes.iso_date(_AS_A_NUMBER.sub("", text.strip()))
        if found and int(found[:4]) in _POSSIBLE_YEARS:
            return date.fromisoformat(found)
    return None


def _loan(cells: dict[str, str], year: int) -> dict[str, Any]:
    """A CellError never quotes a cell, which in a shifted row could be a name."""
    loan: dict[str, Any] = {name: _date(cells[code]) for code, name in _DATES.items()}
    for code, name in LOAN_AMOUNTS.items():
        try:
            loan[name] = parse_amount(cells[code])
        except CellError as error:
            raise CellError(f"{code} {error}") from None
    found = institution(cells[_LENDER_ICO], cells[LOAN_LENDER])
    lender_ico, lender = found or (typed_ico(cells[_LENDER_ICO]), None)
    bank = is_bank(lender or "")
    rate_text = tidy(cells.get(_RATE, "")) or None
    evidence = Evidence(bank, loan["signed"], date(year, 12, 31), loan["drawn"], loan["interest_paid"])
    rate_pct, rate_kind = credible_rate(rate_text or "", evidence)
    return loan | {
        "rate_pct": rate_pct,
        "rate_kind": rate_kind,
        "lender_ico": lender_ico,
        "lender": lender,
        "lender_text": tidy(cells[LOAN_LENDER]) or None,
        "is_bank": bank,
        "kind": _KINDS.get(words_of(cells[_KIND])),
        "purpose": tidy(cells[_PURPOSE]) or None,
        "currency": cells[_CURRENCY].strip().upper() or None,
        "rate_text": rate_text,
    }


def _share_spellings(rows: list[dict[str, str]]) -> None:
    """A name that says too little gives way to one that another clerk typed for the same IČO."""
    names = {}
    unnamed = []
    for row in rows:
        found = institution(row[_LENDER_ICO], row[LOAN_LENDER])
        if found is None:
            unnamed.append(row)
            continue
        ico, name = found
        if ico:
            names[ico] = name
    for row in unnamed:
        ico = real_ico(row[_LENDER_ICO])
        if ico in names:
            row[LOAN_LENDER] = names[ico]


def _read_lines(stream: IO[bytes], file: str) -> list[str]:
    text = b""
    for block in line_blocks(stream, file, tolerant=True):
        text += block.text
        if len(text) > limits.LOAN_REGISTER_BYTES:
            limit = limits.size_text(limits.LOAN_REGISTER_BYTES)
            raise InputError(file, f"is larger than the limit of {limit} for loans")
    return unicodedata.normalize("NFC", text.decode()).split("\n")


def _read_table(stream: IO[bytes], file: str) -> list[_Row]:
    lines = _read_lines(stream, file)
    header = find_header(lines, lambda columns: ICO in columns)
    missing = [code for code in _REQUIRED if header is None or code not in header.codes]
    if header is None or missing:
        raise InputError(file, f"the layout has changed: the header has no column {', '.join(missing)}")
    rows = []
    for row in read_rows(lines[header.line :], header.line + 1, _shape(header)):
        # A row that does not fit still tells, in its first cells, whose it is.
        cells = row.cells or row.text.replace('"', "").split(header.separator)
        rows.append(_Row(row.line, dict(zip(header.codes, cells, strict=False)), fits_header=bool(row.cells)))
    return rows


def _period(cells: dict[str, str]) -> str | None:
    with suppress(CellError):
        return codes.period(cells.get(PERIOD, "")) if codes.numeric(3)(cells.get(FORM, "")) == LOAN_FORM else None
    return None


def _is_trailer(row: _Row) -> bool:
    return row.cells.get(FORM, "").strip().upper() == "ZZZ"


def _period_of_most(rows: list[_Row], file: str, expected: Summary) -> str:
    """It must be a December, and of the expected year if there is one."""
    periods = Counter(filter(None, (_period(row.cells) for row in rows)))
    if not periods:
        raise InputError(file, f"has no row with 080 in {FORM} and a period such as 2023012 in {PERIOD}")
    ((period, _),) = periods.most_common(1)
    year = expected.year or period[:4]
    if expected.source not in ("", LOANS) or period != f"{year}012":
        raise InputError(file, f"holds the loans of {period[:4]}-{period[5:]}, which do not belong in this file")
    return period


def _ico(row: _Row, file: str) -> str:
    text = row.cells.get(ICO, "").strip()
    if not re.fullmatch(r"[0-9][0-9 .,]*", text):
        raise InputError(file, "the IČO is illegible, and nothing tells whose row it is", row.line)
    without_decimals = re.sub(r"[.,]0*$", "", text)  # A spreadsheet's `241741.00`.
    return codes.ico(re.sub(r"\D", "", without_decimals))


def read_loans(stream: IO[bytes], file: str, member: str, summary: Summary, tables: TableWriter) -> None:
    all_rows = _read_table(stream, file)
    rows = [row for row in all_rows if not _is_trailer(row)]
    period = _period_of_most(rows, file, summary)
    summary.source = LOANS
    summary.year = int(period[:4])
    summary.month = DECEMBER
    summary.rows_read = len(rows)
    for trailer in filter(_is_trailer, all_rows):
        with suppress(CellError):
            stated = parse_amount(trailer.cells.get("ZU_ZAPUP", ""))
            if stated != len(rows):
                summary.warnings.append(f"{file}: the trailer counts {stated:.0f} rows, and there are {len(rows)}")

    _share_spellings([row.cells for row in rows if row.fits_header])
    loans = []
    faults = []
    for row in rows:
        ico = _ico(row, file)
        try:
            if not row.fits_header:
                raise CellError("its cells do not fit the header")
            if _period(row.cells) != period:
                raise CellError("is of another statement or period")
            loans.append(_loan(row.cells, summary.year) | {"ico": ico})
        except CellError as error:
            faults.append({"ico": ico, "table_name": LOANS, "member": member, CAUSE: str(error), LINE: row.line})

    tables.hold(LOANS)
    tables.write(LOANS, pl.DataFrame(loans, table_schemas()[LOANS]))
    tables.add_filers(pl.DataFrame({"table_name": LOANS, "ico": [one["ico"] for one in loans + faults]}))
    if faults:
        tables.add_faults(pl.DataFrame(faults))
