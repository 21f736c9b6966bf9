"""A delimited file as frames of text, whatever its separator, quoting and title."""

import csv
import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO

import polars as pl

from pipeline.core.text import counted
from pipeline.errors import InputError
from pipeline.parse.columns import CAUSE, LINE
from pipeline.parse.lines import count_byte, line_blocks

SEPARATORS = ";,\t|"
_HEADER_WITHIN_LINES = 50
_ALIASES = {"FUNC0AREA": "0FUNC_AREA"}
_FREE_TEXT = "ZC_PARTNF"
_COPY_FLAG = "ZC_FCOPY"
_LOOKS_LIKE_AMOUNT = re.compile(r"-?[0-9]+[.,][0-9]{2}[ -]?")


def column_code(cell: str) -> str:
    code = cell.rsplit(":", 1)[-1].replace('"', "").strip().upper()
    return _ALIASES.get(code, code)


def _quoted_cells(line: str, separator: str) -> list[str] | None:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), None)
    except csv.Error:
        return None


def header_codes(line: str, separator: str) -> list[str]:
    """The code of each column. MONITOR's header is not valid CSV, so its quotes cannot be trusted."""
    cells = line.split(separator)
    if ":" in line:
        # A piece that opens a quote and has no code is the start of a label that holds the separator.
        cells, open_label = [], False
        for piece in line.split(separator):
            opens = piece.startswith('"""') or (piece.startswith('"') and not piece[1:].endswith('"'))
            open_label = ":" not in piece and (open_label or opens)
            if not open_label:
                cells.append(piece)
    return [column_code(cell) for cell in cells]


@dataclass(frozen=True)
class Header:
    separator: str
    codes: list[str]
    line: int


def find_header(lines: list[str], is_header: Callable[[list[str]], bool]) -> Header | None:
    for number, line in enumerate(lines[:_HEADER_WITHIN_LINES], 1):
        for separator in SEPARATORS:
            if is_header(codes := header_codes(line, separator)):
                return Header(separator, [code or f"#{n}" for n, code in enumerate(codes, 1)], number)
    return None


class DelimitedFile:
    """A line with too few or too many cells refuses the file, or if `tolerant` comes with a CAUSE."""

    def __init__(
        self,
        stream: IO[bytes],
        file: str,
        is_header: Callable[[list[str]], bool],
        expected: str,
        tolerant: bool = False,
    ) -> None:
        self.file, self._tolerant = file, tolerant
        blocks, top = line_blocks(stream, file, tolerant), b""
        for _, _, block in blocks:
            top += block
            if top.count(b"\n", 0, 2**23) >= _HEADER_WITHIN_LINES:
                break
        lines = top.split(b"\n", _HEADER_WITHIN_LINES)
        header = find_header([line.decode() for line in lines[:-1]], is_header)
        if header is None:
            raise InputError(
                file, f"has no header with {expected}; its first line is missing, or its layout has changed"
            )
        if repeated := [code for code, count in Counter(header.codes).items() if count > 1]:
            raise InputError(file, f"the header has the column {repeated[0]} twice", header.line)
        self.header = header
        body = b"\n".join(lines[header.line :])
        self._blocks = itertools.chain([(header.line + 1, count_byte(body, b"\n"), body)] if body else [], blocks)

    def frames(self, columns: list[str]) -> Iterator[pl.DataFrame]:
        """The named columns as text, empty cells as '', with each row's line number. Blank lines are left out."""
        for first_line, count, block in self._blocks:
            rows = self._regular(block, first_line, count, columns)
            # Polars pads a short line, and a long one elsewhere in the block can hide it from the count of cells.
            if rows is None or (self._tolerant and (rows[max(columns, key=self._position)] == "").any()):
                rows = self._line_by_line(block, first_line, columns)
                if not self._tolerant and (ragged := rows.drop_nulls(CAUSE)).height:
                    raise InputError(self.file, ragged[CAUSE][0], ragged[LINE][0])
            if (rows[columns[0]] == "").any():
                is_filled = pl.any_horizontal(pl.col(columns).str.strip_chars() != "")
                rows = rows.filter(is_filled | pl.col(CAUSE).is_not_null())
            if rows.height:
                yield rows

    def _position(self, column: str) -> int:
        return -1 if column == _COPY_FLAG else self.header.codes.index(column)

    def _regular(self, block: bytes, first_line: int, count: int, columns: list[str]) -> pl.DataFrame | None:
        """The fast way, for a block in which every line has exactly the header's cells."""
        codes, separator = self.header.codes, self.header.separator
        has_quotes = b'"' in block
        if not has_quotes and count_byte(block, separator.encode()) != count * (len(codes) - 1):
            return None
        scan = pl.scan_csv(
            block,
            has_header=False,
            separator=separator,
            quote_char='"' if has_quotes else None,
            schema=dict.fromkeys(codes, pl.String),
        )
        try:
            # Quotes hide separators from the count above, so then Polars must see every cell to judge the lines.
            rows = (scan if has_quotes else scan.select(columns)).collect()
        except pl.exceptions.PolarsError:
            return None
        if rows.height != count:
            return None
        numbers = pl.int_range(first_line, first_line + count, dtype=pl.Int64).alias(LINE)
        return rows.select(pl.col(columns).fill_null(""), numbers, pl.lit(None, pl.String).alias(CAUSE))

    def _line_by_line(self, block: bytes, first_line: int, columns: list[str]) -> pl.DataFrame:
        positions = [self.header.codes.index(column) for column in columns]
        rows = []
        for number, line in enumerate(block.decode().split("\n"), first_line):
            if line.strip(' \t"\x1a' + self.header.separator):
                cells, cause = self._cells(line)
                rows.append([*(cells[position] for position in positions), number, cause])
        schema = {**dict.fromkeys(columns, pl.String), LINE: pl.Int64, CAUSE: pl.String}
        return pl.DataFrame(rows, schema=schema, orient="row")

    def _cells(self, line: str) -> tuple[list[str], str | None]:
        codes, separator = self.header.codes, self.header.separator
        cells = line.split(separator)
        if '"' in line and (unquoted := _quoted_cells(line, separator)):
            is_valid = len(unquoted) == len(codes) or line.startswith('"')
            cells = unquoted if is_valid else cells
        found, surplus = len(cells), len(cells) - len(codes)
        if surplus > 0 and _FREE_TEXT in codes:
            at = codes.index(_FREE_TEXT)
            pieces = cells[at : at + surplus + 1]
            if not any(map(_LOOKS_LIKE_AMOUNT.fullmatch, pieces[1:])):
                return [*cells[:at], separator.join(pieces), *cells[at + surplus + 1 :]], None
        # Spreadsheets add and drop empty cells at the end of a line. Anything else would shift the columns.
        spare = [code.startswith("#") or code == _COPY_FLAG for code in codes]
        if surplus < 0 and all(spare[found:]):
            return cells + [""] * -surplus, None
        last_in_place = surplus > 0 and (not spare[-1] or cells[len(codes) - 1].strip().upper() in ("", "X"))
        if surplus == 0 or (last_in_place and not "".join(cells[len(codes) :]).strip()):
            return cells, None
        hint = "; a decimal comma needs quotes or another separator" if separator == "," and surplus > 0 else ""
        # The last cell of a short line may be cut, and a line of twice the length is two, perhaps of two units.
        legible = cells[:-1] if 2 * surplus < len(codes) else []
        return legible + [""] * len(codes), f"has {counted(found, 'cell')} where the header has {len(codes)}{hint}"
