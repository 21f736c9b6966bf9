"""The rows of a small table whose text cells may hold quotes, separators and line breaks, quoted as in CSV or bare."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

_MOST_LINES, _MOST_SURPLUS = 20, 20


@dataclass(frozen=True)
class Shape:
    separator: str
    patterns: list[str | None]
    """What each column's cells look like. None is free text."""
    opening: re.Pattern[str]
    """Found in the first line of each row, and in no text."""

    def _fits(self, cells: list[str]) -> bool:
        width = len(self.patterns)
        pairs = zip(self.patterns, cells, strict=False)
        is_whole = len(cells) >= width and not "".join(cells[width:]).strip()
        return is_whole and all(pattern is None or re.fullmatch(pattern, cell) for pattern, cell in pairs)

    def as_csv(self, row: str) -> list[str]:
        try:
            return next(csv.reader(io.StringIO(row), delimiter=self.separator, strict=True))
        except (csv.Error, StopIteration):
            return []

    def cells(self, row: str, is_quoted: bool) -> list[str] | None:
        bare, quoted = row.split(self.separator), self.as_csv(row) if '"' in row else []
        for cells in (quoted, bare) if is_quoted else (bare, quoted):
            if self._fits(cells):
                return cells
        if not 0 < len(bare) - len(self.patterns) <= _MOST_SURPLUS:
            return None
        # The columns around a text show where it ends.
        groups = (f"({'(?s:.*?)' if pattern is None else pattern})" for pattern in self.patterns)
        match = re.fullmatch(re.escape(self.separator).join(groups), row)
        return list(match.groups()) if match else None


def _is_quoted(text: str, separator: str) -> bool:
    """Whether every quotation mark in the file keeps to the rules of CSV."""
    return '"' not in re.sub(
        rf'(?<![^\n{re.escape(separator)}])"(?:[^"]|"")*+"(?![^\n{re.escape(separator)}])', "", text
    )


def read_rows(lines: list[str], first_line: int, shape: Shape) -> Iterator[tuple[int, str, list[str] | None]]:
    """Each row's line number and text, and its cells unless they cannot be told apart."""
    is_quoted, start = _is_quoted("\n".join(lines), shape.separator), 0
    while start < len(lines):
        end, row = start + 1, lines[start]
        if row.strip(' \t"\x1a' + shape.separator):
            while (cells := shape.cells(row, is_quoted)) is None and end < min(len(lines), start + _MOST_LINES):
                if shape.opening.search(lines[end]):
                    break
                end, row = end + 1, f"{row}\n{lines[end]}"
            yield first_line + start, row, cells
        start = end
