"""How the warehouse compares with what others have published about the whole country."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.finance.money import Money
from pipeline.query.tables import Tables


@dataclass(frozen=True)
class OutsideFigure:
    """A row of fct_outside_check."""

    year: int
    figure: str
    published: Decimal
    ours: Money
    status: str
    source: str
    is_sum: bool


@dataclass(frozen=True)
class OutsideCheck:
    agreeing: int
    differing: list[OutsideFigure]
    not_held: int

    @property
    def compared(self) -> int:
        return self.agreeing + len(self.differing)


def read_outside_check(warehouse: Tables) -> OutsideCheck | None:
    """None unless the warehouse holds the whole country in a year that has such figures."""
    figures = warehouse.records(OutsideFigure, "from fct_outside_check order by is_sum desc, year, figure")
    if not figures:
        return None
    statuses = [figure.status for figure in figures]
    differing = [figure for figure in figures if figure.status == "differs"]
    return OutsideCheck(statuses.count("agrees"), differing, statuses.count("not_held"))
