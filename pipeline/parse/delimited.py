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
from pipeline.parse.lines import Block, count_byte, line_blocks

SEPARATORS = ";,\t|"
_HEADER_WITHIN_LINES = 50
_ALIASES = {"FUNC0AREA": "0FUNC_AREA"}
_FREE_TEXT = "ZC_PARTNF"
_COPY_FLAG = "ZC_FCOPY"
_LOOKS_LIKE_AMOUNT = re.compile(r"-?[0-9]+[.,][0-9]{2}[ -]?")


def column_code(cell: str) -> str:
    code = cell.rsplit(":", 1)[-1].replace('"', "").strip().upper()
    return _ALIASES.get(code, code)


def _is_spare(code: str) -> bool:
    """A column that is usually empty."""
    return code.startswith("#") or code == _COPY_FLAG


def _quoted_cells(line: str, separator: str) -> list[str] | None:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), None)
    except csv.Error:
        return None


def header_codes(line: str, separator: str) -> list[str]:
    """The code of each column. MONITOR's header is not valid CSV, so its quotes cannot be trusted."""
    pieces = line.split(separator)
    if ":" not in line:
        return [column_code(piece) for piece in pieces]
    # Cells are `"Label"CODE:CODE`. A piece that opens a quote and has no code starts a label that holds the separator.
    found = []
    is_in_label = False
    for piece in pieces:
        opens_quote = piece.startswith('"""') or (piece.startswith('"') and not piece[1:].endswith('"'))
        is_in_label = ":" not in piece and (is_in_label or opens_quote)
        if not is_in_label:
            found.append(column_code(piece))
    return found


@dataclass(frozen=True)
class Header:
    separator: str
    codes: list[str]
    """A column without one is `#` and its number."""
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
        self.file = file
        self._tolerant = tolerant
        blocks = line_blocks(stream, file, tolerant)
        top = b""
        lines_read = 0
        for block in blocks:
            top += block.text
            lines_read += block.line_count
            if lines_read >= _HEADER_WITHIN_LINES:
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
        first_blocks = [Block(header.line + 1, lines_read - header.line, body)] if body else []
        self._blocks = itertools.chain(first_blocks, blocks)

    def frames(self, columns: list[str]) -> Iterator[pl.DataFrame]:
        """The named columns as text, empty cells as '', with each row's line number. Blank lines are left out."""
        for block in self._blocks:
            rows = self._regular(block, columns)
            if rows is None or (self._tolerant and self._may_have_short_lines(rows, columns)):
                rows = self._line_by_line(block, columns)
                if not self._tolerant and (ragged := rows.drop_nulls(CAUSE)).height:
                    raise InputError(self.file, ragged[CAUSE][0], ragged[LINE][0])
            if (rows[columns[0]] == "").any():
                is_filled = pl.any_horizontal(pl.col(columns).str.strip_chars() != "")
                rows = rows.filter(is_filled | pl.col(CAUSE).is_not_null())
            if rows.height:
                yield rows

    def _may_have_short_lines(self, rows: pl.DataFrame, columns: list[str]) -> bool:
        """Polars pads a short line, and a long one elsewhere in the block can hide it from the count of cells."""
        always_filled = [code for code in self.header.codes if code in columns and code != _COPY_FLAG]
        return bool((rows[always_filled[-1]] == "").any())

    def _regular(self, block: Block, columns: list[str]) -> pl.DataFrame | None:
        """The fast way, for a block in which every line has exactly the header's cells."""
        codes = self.header.codes
        separator = self.header.separator
        has_quotes = b'"' in block.text
        if not has_quotes and count_byte(block.text, separator.encode()) != block.line_count * (len(codes) - 1):
            return None
        scan = pl.scan_csv(
            block.text,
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
        if rows.height != block.line_count:
            return None
        numbers = pl.int_range(block.first_line, block.first_line + block.line_count, dtype=pl.Int64).alias(LINE)
        return rows.select(pl.col(columns).fill_null(""), numbers, pl.lit(None, pl.String).alias(CAUSE))

    def _line_by_line(self, block: Block, columns: list[str]) -> pl.DataFrame:
        positions = [self.header.codes.index(column) for column in columns]
        rows = []
        for number, line in enumerate(block.text.decode().split("\n"), block.first_line):
            if line.strip(' \t"\x1a' + self.header.separator):
                cells, cause = self._cells(line)
                rows.append([*(cells[position] for position in positions), number, cause])
        schema = {**dict.fromkeys(columns, pl.String), LINE: pl.Int64, CAUSE: pl.String}
        return pl.DataFrame(rows, schema=schema, orient="row")

    def _split(self, line: str) -> list[str]:
        """A quote inside a bare text is just a letter, so quotes count only if they make the line fit, or open it."""
        separator = self.header.separator
        unquoted = _quoted_cells(line, separator) if '"' in line else None
        if unquoted and (len(unquoted) == len(self.header.codes) or line.startswith('"')):
            return unquoted
        return line.split(separator)

    def _with_free_text_joined(self, cells: list[str]) -> list[str] | None:
        """If the surplus of cells can be separators in the one column of free text."""
        if _FREE_TEXT not in self.header.codes:
            return None
        start = self.header.codes.index(_FREE_TEXT)
        end = start + len(cells) - len(self.header.codes) + 1
        if any(_LOOKS_LIKE_AMOUNT.fullmatch(piece) for piece in cells[start + 1 : end]):
            return None
        return [*cells[:start], self.header.separator.join(cells[start:end]), *cells[end:]]

    def _has_only_empty_surplus(self, cells: list[str]) -> bool:
        codes = self.header.codes
        # If the last column is a spare one and holds something else, the cells have shifted into it.
        is_shifted = _is_spare(codes[-1]) and cells[len(codes) - 1].strip().upper() not in ("", "X")
        return not is_shifted and not "".join(cells[len(codes) :]).strip()

    def _cells(self, line: str) -> tuple[list[str], str | None]:
        """At least the header's number of cells, and the cause if they cannot be trusted."""
        codes = self.header.codes
        cells = self._split(line)
        surplus = len(cells) - len(codes)
        if surplus == 0:
            return cells, None
        if surplus > 0 and (joined := self._with_free_text_joined(cells)):
            return joined, None
        # Spreadsheets add and drop empty cells at the end of a line. Anything else would shift the columns.
        if surplus > 0 and self._has_only_empty_surplus(cells):
            return cells, None
        if surplus < 0 and all(_is_spare(code) for code in codes[len(cells) :]):
            return cells + [""] * -surplus, None

        cause = f"has {counted(len(cells), 'cell')} where the header has {len(codes)}"
        if self.header.separator == "," and surplus > 0:
            cause += "; a decimal comma needs quotes or another separator"
        is_two_lines = len(cells) >= 1.5 * len(codes)  # Perhaps of two units, so no cell tells whose it is.
        legible = [] if is_two_lines else cells[:-1]  # The last cell may be cut.
        return legible + [""] * len(codes), cause
