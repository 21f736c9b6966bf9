"""The loan register. Its texts may name a person: no message quotes one, and dbt decides what is published."""

import re
import unicodedata
from collections import Counter
from contextlib import suppress
from datetime import date
from typing import IO, Any

import polars as pl

from pipeline.core import limits
from pipeline.core.catalog import LOANS
from pipeline.core.text import tidy
from pipeline.errors import InputError
from pipeline.parse import codes
from pipeline.parse.amounts import parse_amount
from pipeline.parse.columns import CAUSE, LINE
from pipeline.parse.delimited import Header, find_header
from pipeline.parse.free_text import Shape, read_rows
from pipeline.parse.layouts import FORM, ICO, LOAN_AMOUNTS, LOAN_FORM, LOAN_LENDER, PERIOD, table_schemas
from pipeline.parse.lenders import institution, is_bank, real_ico, typed_ico, words_of
from pipeline.parse.lines import line_blocks
from pipeline.parse.rates import Evidence, credible_rate
from pipeline.parse.summary import Summary
from pipeline.parse.table_writer import TableWriter

_LENDER_ICO, _KIND, _PURPOSE, _CURRENCY, _RATE = "ZC_PARTP", "ZC_URCN", "ZC_UCFP", "0CURRENCY", "ZC_URSA"
_DATES = {"ZC_DATUS": "signed", "ZC_TERSPL": "matures"}
_REQUIRED = [FORM, PERIOD, ICO, _LENDER_ICO, LOAN_LENDER, _KIND, _PURPOSE, _CURRENCY, *_DATES, *LOAN_AMOUNTS]
_FREE_TEXT = (LOAN_LENDER, _PURPOSE, _RATE, "ZC_ZPRU")
_KINDS = {"u": "bank_loan", "z": "borrowing", "nfv": "repayable_assistance"}
_AS_A_NUMBER = re.compile(r"(?<=^[0-9]{8})\.0+$|\s(?=[0-9]{3}\b)")
"""What a spreadsheet adds to a date that it took for a number."""
_POSSIBLE_YEARS = range(1990, 2101)


def _shape(header: Header) -> Shape:
    mark = re.escape(header.separator)
    anchors = {_KIND: r" *\w{0,4} *", _CURRENCY: r" *[A-Za-z]{0,3} *"} | dict.fromkeys(_DATES, r"[-0-9./: \xa0\u202f]*")
    patterns = [
        None if code in _FREE_TEXT else anchors.get(code, r"[^\n]*" if mark == "," else rf"[^\n{mark}]*")
        for code in header.codes
    ]
    return Shape(header.separator, patterns, re.compile(rf'(^|{mark})"?(20[0-9]{{2}}012|ZZZ)"?({mark}|$)'))


def _date(text: str) -> date | None:
    with suppress(ValueError):
        found = date.fromisoformat(codes.iso_date(_AS_A_NUMBER.sub("", text.strip())) or "")
        return found if found.year in _POSSIBLE_YEARS else None
    return None


def _loan(cells: dict[str, str], year: int) -> dict[str, Any]:
    """A ValueError never quotes a cell, which in a shifted row could be a name."""
    loan: dict[str, Any] = {name: _date(cells[code]) for code, name in _DATES.items()}
    for code, name in LOAN_AMOUNTS.items():
        try:
            loan[name] = parse_amount(cells[code])
        except ValueError as error:
            raise ValueError(f"{code} {error}") from None
    found = institution(cells[_LENDER_ICO], cells[LOAN_LENDER])
    lender_ico, lender = found or (typed_ico(cells[_LENDER_ICO]), None)
    bank, rate_text = is_bank(lender or ""), tidy(cells.get(_RATE, "")) or None
    evidence = Evidence(bank, loan["signed"], date(year, 12, 31), loan["drawn"], loan["interest_paid"])
    return loan | {
        **dict(zip(("rate_pct", "rate_kind"), credible_rate(rate_text or "", evidence), strict=True)),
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
    found = (institution(row[_LENDER_ICO], row[LOAN_LENDER]) for row in rows)
    names = dict(pair for pair in found if pair and pair[0])
    for row in rows:
        if not institution(row[_LENDER_ICO], row[LOAN_LENDER]) and (ico := real_ico(row[_LENDER_ICO])) in names:
            row[LOAN_LENDER] = names[ico]


def _read_table(stream: IO[bytes], file: str) -> tuple[Header, list[tuple[int, list[str], bool]]]:
    """The header, and each row's line, its cells and whether these fit the header."""
    text = b""
    for _, _, block in line_blocks(stream, file, tolerant=True):
        if len(text := text + block) > limits.LEXICON_BYTES:
            raise InputError(file, f"is larger than the limit of {limits.size_text(limits.LEXICON_BYTES)} for loans")
    lines = unicodedata.normalize("NFC", text.decode()).split("\n")
    header = find_header(lines, lambda columns: ICO in columns)
    if missing := [code for code in _REQUIRED if not header or code not in header.codes]:
        raise InputError(file, f"the layout has changed: the header has no column {', '.join(missing)}")
    assert header
    rows = read_rows(lines[header.line :], header.line + 1, _shape(header))
    return header, [
        (line, cells or row.replace('"', "").split(header.separator), bool(cells)) for line, row, cells in rows
    ]


def _period(cells: dict[str, str]) -> str | None:
    with suppress(ValueError, KeyError):
        return codes.period(cells[PERIOD]) if codes.numeric(3)(cells[FORM]) == LOAN_FORM else None
    return None


def read_loans(stream: IO[bytes], file: str, member: str, summary: Summary, tables: TableWriter) -> None:
    header, table = _read_table(stream, file)
    rows = [(line, dict(zip(header.codes, cells, strict=False)), fits) for line, cells, fits in table]
    trailers = [cells for _, cells, _ in rows if cells.get(FORM, "").strip().upper() == "ZZZ"]
    rows = [row for row in rows if row[1] not in trailers]
    periods = Counter(filter(None, (_period(cells) for _, cells, _ in rows)))
    if not periods:
        raise InputError(file, f"has no row with 080 in {FORM} and a period such as 2023012 in {PERIOD}")
    ((period, _),) = periods.most_common(1)
    if (summary.source or LOANS, f"{summary.year or period[:4]}012") != (LOANS, period):
        raise InputError(file, f"holds the loans of {period[:4]}-{period[5:]}, which do not belong in this file")
    summary.source, summary.year, summary.month, summary.rows_read = LOANS, int(period[:4]), 12, len(rows)
    for trailer in trailers:
        with suppress(ValueError):
            if (stated := parse_amount(trailer.get("ZU_ZAPUP", ""))) != len(rows):
                summary.warnings.append(f"{file}: the trailer counts {stated:.0f} rows, and there are {len(rows)}")
    _share_spellings([cells for _, cells, fits in rows if fits])
    loans, faults = [], []
    for line, cells, fits in rows:
        if not re.fullmatch(r"[0-9][0-9 .,]*", cells.get(ICO, "").strip()):
            raise InputError(file, "the IČO is illegible, and nothing tells whose row it is", line)
        ico = codes.ico(re.sub(r"[.,]0*$|\D", "", cells[ICO].strip()))
        try:
            if not fits or _period(cells) != period:
                raise ValueError("is of another statement or period" if fits else "its cells do not fit the header")
            loans.append(_loan(cells, summary.year) | {"ico": ico})
        except ValueError as error:
            faults.append({"ico": ico, "table_name": LOANS, "member": member, CAUSE: str(error), LINE: line})
    tables.hold(LOANS)
    tables.write(LOANS, pl.DataFrame(loans, table_schemas()[LOANS]))
    filers = [row["ico"] for row in loans + faults]
    tables.add_filers(pl.DataFrame({"table_name": LOANS, "ico": filers}))
    if faults:
        tables.add_faults(pl.DataFrame(faults))
