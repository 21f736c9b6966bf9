"""A worksheet that is written row after row, and prints on A4."""

from collections.abc import Sequence
from typing import Any

from pipeline.report.tabular import write_text

_MISSING = "chybí"


def formats_of(book: Any) -> dict[str, Any]:
    cell, typed = {"bottom": 4, "align": "right"}, {"bg_color": "#FFF8DC", "font_color": "#0000C0"}
    styles = {
        "title": {"bold": True, "font_size": 14},
        "heading": {"bold": True, "bottom": 2, "align": "right"},
        "section": {"bold": True, "bottom": 2},
        "label": {"bottom": 4},
        "plain": {},
        "warning": {"font_color": "#B3261E"},
        "note": {"text_wrap": True, "valign": "top", "font_size": 9},
        "money": cell | {"num_format": "#,##0"},
        "total": cell | {"num_format": "#,##0", "bold": True, "top": 1},
        "total label": {"bold": True, "top": 1, "bottom": 4},
        "percent": cell | {"num_format": "0.0%"},
        "typed money": cell | typed | {"num_format": "#,##0"},
        "typed percent": cell | typed | {"num_format": "0.00%"},
        "typed year": cell | typed | {"num_format": "0"},
        "typed text": {"bottom": 4, "num_format": "@"} | typed,
    }
    return {name: book.add_format(style) for name, style in styles.items()}


class Sheet:
    def __init__(self, book: Any, name: str, formats: dict[str, Any]) -> None:
        self.sheet, self.formats, self.row = book.add_worksheet(name), formats, 0
        self.sheet.set_paper(9)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.hide_gridlines(2)
        self.sheet.set_column(0, 0, 46)
        self.sheet.set_column(1, 6, 15)

    def add(self, label: str, style: str = "label", cells: Sequence[tuple[Any, ...]] = ()) -> int:
        """A cell is a value and a style, or a formula, a style and the formula's value. Returns the row's number."""
        write_text(self.sheet, self.row, 0, label, self.formats[style])
        for column, (content, look, *known) in enumerate(cells, 1):
            if known:
                result = _MISSING if known[0] is None else float(known[0])
                self.sheet.write_formula(
                    self.row, column, f'=IFERROR({content},"{_MISSING}")', self.formats[look], result
                )
            else:
                self.sheet.write(self.row, column, _MISSING if content is None else content, self.formats[look])
        self.row += 1
        return self.row

    def section(self, title: str, headings: Sequence[object]) -> int:
        self.row += 1
        return self.add(title, "section", [(heading, "heading") for heading in headings])

    def note(self, text: str) -> None:
        self.sheet.merge_range(self.row + 1, 0, self.row + 1, 6, text, self.formats["note"])
        self.sheet.set_row(self.row + 1, 13 * (len(text) // 150 + 1))
        self.row += 1
