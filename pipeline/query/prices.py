"""Amounts in the crowns of one year."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.errors import ObceError
from pipeline.finance.money import HALER, Money, rounded
from pipeline.query.reader import Reader

PRICES = ("nominal", "constant")


@dataclass(frozen=True)
class Prices:
    year: int | None
    """None leaves each amount in its own year's crowns."""
    index: dict[int, float | None]

    @classmethod
    def read(cls, warehouse: Reader, kind: str) -> "Prices":
        """Constant prices are those of the latest year that has statements and a figure."""
        levels = warehouse.rows("select *, year in (select year from dim_year) as is_held from dim_price_level")
        index = {row["year"]: row["price_index"] for row in levels}
        if kind == "nominal":
            return cls(None, index)
        warehouse.require("dim_price_level")
        years = [row["year"] for row in levels if row["is_held"] and row["price_index"]]
        if not years:
            raise ObceError("dim_price_level has no figure for any year that the warehouse holds.")
        return cls(warehouse.latest_of(years), index)

    def inflation(self, first: int, last: int) -> Decimal | None:
        """What turns the crowns of the first year into those of the last, if both have a figure."""
        then = self.index.get(first)
        now = self.index.get(last)
        return Decimal(now / then) if then and now else None

    def crowns(self, amount: Money, year: int) -> Money:
        if amount is None or self.year is None:
            return amount
        inflation = self.inflation(year, self.year)
        return None if inflation is None else rounded(amount * inflation, HALER)

    def millions(self, amount: Money, year: int) -> float | None:
        converted = self.crowns(amount, year)
        return None if converted is None else float(converted) / 10**6
