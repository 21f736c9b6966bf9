"""Amounts in the crowns of one year."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.errors import ObceError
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
        if kind == "nominal":
            return cls(None, {})
        warehouse.require("dim_price_level")
        levels = warehouse.rows("select *, year in (select year from fct_statement) as is_held from dim_price_level")
        years = [row["year"] for row in levels if row["is_held"] and row["price_index"]]
        if not years:
            raise ObceError("dim_price_level has no figure for any year that the warehouse holds.")
        return cls(warehouse.latest_of(years), {row["year"]: row["price_index"] for row in levels})

    def millions(self, amount: Decimal | None, year: int) -> float | None:
        if amount is None:
            return None
        if self.year is None:
            return float(amount) / 10**6
        then = self.index.get(year)
        now = self.index[self.year]
        if not then or not now:
            return None
        return float(amount) * now / then / 10**6
