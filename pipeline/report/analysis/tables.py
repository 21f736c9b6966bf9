"""What an analysis is made of. The page and the workbook lay out the same sections."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from typing import Literal

from pipeline.finance.scales import Band
from pipeline.query.reader import Obec
from pipeline.query.records import Quartiles
from pipeline.wording.texts import Texts


class Unit(Enum):
    """Of a row that is no indicator's value. An indicator's unit is its own text, such as `CZK` for one per head."""

    MONEY = "money"
    """CZK, which a page may show in thousands."""
    COUNT = "count"
    POINTS = "points"
    FACTOR = "factor"


@dataclass(frozen=True)
class Word:
    text: str
    light: str | None = None


Cell = Decimal | float | Word | None
"""None stays empty."""
Level = Literal["heading", "total", "plain", "part"]


@dataclass(frozen=True)
class Row:
    label: str
    cells: Mapping[int, Cell]
    """By year."""
    unit: Unit | str | None = Unit.MONEY
    level: Level = "plain"
    code: str | None = None
    notes: Sequence[str] = ()
    limits: Sequence[float] = ()
    """A value near one of them is shown with enough decimals to tell its side."""
    key: str | None = None
    """A name for programs, where the reader is shown no code."""


def heading(label: str, code: str | None = None, notes: Sequence[str] = ()) -> Row:
    return Row(label, {}, None, "heading", code, notes)


@dataclass(frozen=True)
class Table:
    key: str
    title: str
    rows: list[Row]
    source: str
    is_folded: bool = False
    """On the page, until the reader opens it."""

    def caption(self, money_unit: str, t: Texts) -> str:
        """Rows that are not money name their own units."""
        units = {row.unit for row in self.rows if row.level != "heading"}
        if Unit.MONEY not in units:
            return self.title
        return f"{self.title} ({money_unit if len(units) == 1 else t('amounts_in', money_unit)})"


@dataclass(frozen=True)
class IndicatorChart:
    title: str
    values: dict[int, float | None]
    peers: dict[int, Quartiles]
    bands: list[Band]


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    short_title: str
    """For a sheet's tab and the table of contents."""
    paragraphs: Sequence[str] = ()
    bullets: Sequence[str] = ()
    """They follow the last paragraph."""
    tables: Sequence[Table] = ()
    charts: Sequence[IndicatorChart] = ()


@dataclass(frozen=True)
class Document:
    obec: Obec
    years: range
    title: str
    largest_revenue: Decimal
    sections: list[Section]
