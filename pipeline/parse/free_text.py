"""The rows of a small table whose text cells may hold quotes, separators and line breaks, quoted as in CSV or bare."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

_MOST_LINES = 20
_MOST_SURPLUS = 20
_ANY_TEXT = "(?s:.*?)"


@dataclass(frozen=True)
class TextRow:
    line: int
    text: str
    cells: list[str] | None
    """None if they cannot be told apart."""


@dataclass(frozen=True)
class RowShape:
    separator: str
    patterns: list[str | None]
    """What each column's cells look like. None is free text."""
    opening: re.Pattern[str]
    """Found in the first line of each row, and in no text."""

    def _fits(self, cells: list[str]) -> bool:
        width = len(self.patterns)
        if len(cells) < width or "".join(cells[width:]).strip():
            return False
        pairs = zip(self.patterns, cells[:width], strict=True)
        return all(pattern is None or re.fullmatch(pattern, cell) for pattern, cell in pairs)

    def as_csv(self, row: str) -> list[str]:
        try:
            return next(csv.reader(io.StringIO(row), delimiter=self.separator, strict=True))
        except (csv.Error, StopIteration):
            return []

    def cells(self, row: str, is_quoted: bool) -> list[str] | None:
        bare = row.split(self.separator)
        quoted = self.as_csv(row) if '"' in row else []
        for cells in (quoted, bare) if is_quoted else (bare, quoted):
            if self._fits(cells):
                return cells
        if not 0 < len(bare) - len(self.patterns) <= _MOST_SURPLUS:
            return None
        # The columns around a text show where it ends.
        cell_patterns = [_ANY_TEXT if pattern is None else pattern for pattern in self.patterns]
        row_pattern = re.escape(self.separator).join(f"({pattern})" for pattern in cell_patterns)
        match = re.fullmatch(row_pattern, row)
        return list(match.groups()) if match else None


def _is_quoted(text: str, separator: str) -> bool:
    """Whether every quotation mark in the file keeps to the rules of CSV."""
    edge = f"\n{re.escape(separator)}"
    # With a separator, a line break or the text's end on each side.
    quoted_cell = rf'(?<![^{edge}])"(?:[^"]|"")*+"(?![^{edge}])'
    return '"' not in re.sub(quoted_cell, "", text)


def read_rows(lines: list[str], first_line: int, shape: RowShape) -> Iterator[TextRow]:
    is_quoted = _is_quoted("\n".join(lines), shape.separator)
    start = 0
    while start < len(lines):
        text = lines[start]
        end = start + 1
        if text.strip(' \t"\x1a' + shape.separator):
            cells = shape.cells(text, is_quoted)
            # A text may hold line breaks, so lines are added until the row fits, or the next one opens.
            last = min(len(lines), start + _MOST_LINES)
            while cells is None and end < last and not shape.opening.search(lines[end]):
                text += "\n" + lines[end]
                end += 1
                cells = shape.cells(text, is_quoted)
            yield TextRow(first_line + start, text, cells)
        start = end
