"""Judging facts that are not in the warehouse, by its own formulas and scales, so there is no second copy of either."""

import re
from dataclasses import dataclass

from pipeline.read.reader import Reader, Row

_JUDGED_BY = ("simu", "msk")


@dataclass(frozen=True)
class Mark:
    value: float | None
    status: str
    light: str | None


class Scale:
    """One indicator, with its bands in one method if it has any."""

    def __init__(self, row: Row, bands: list[Row]) -> None:
        self.row, self.bands = row, bands
        self._numerator, self._denominator = (
            [(-1 if sign == "-" else 1, fact) for sign, fact in re.findall(r"([+-]?)\s*(\w+)", row[term] or "")]
            for term in ("numerator", "denominator")
        )

    def _value(self, facts: Row) -> tuple[float | None, str]:
        if any(facts[fact] is None for _, fact in self._numerator + self._denominator):
            return None, "missing_input"
        numerator = sum(sign * facts[fact] for sign, fact in self._numerator)
        denominator = sum(sign * facts[fact] for sign, fact in self._denominator) if self._denominator else 1
        if denominator > 0:
            return self.row["factor"] * float(numerator * 100) / float(denominator * 100), "ok"
        if numerator == 0 and self.row["zero_is_a_value"]:
            return 0.0, "ok"
        return None, "zero_denominator" if denominator == 0 else "negative_denominator"

    def judge(self, facts: Row) -> Mark:
        value, status = self._value(facts)
        if value is None:
            return Mark(
                None,
                status,
                next((b["light"] for b in self.bands if b["band"] == self.row.get(f"{status}_band")), None),
            )
        reached = [
            band
            for band in self.bands
            if band["lower_bound"] is None
            or value > band["lower_bound"]
            or (value == band["lower_bound"] and band["includes_lower"])
        ]
        return Mark(value, status, reached[-1]["light"] if reached else None)


def debt_scales(warehouse: Reader, also: tuple[str, ...] = ()) -> list[Scale]:
    """The Ministry's two debt limits, and the debt lights."""
    rows = warehouse.rows(
        """select method, dim_indicator.*, zero_denominator_band, negative_denominator_band
        from dim_method_indicator as used join dim_indicator using (indicator) join dim_method using (method)
        where method in ? and (indicator_group = 'debt' or list_contains(?, indicator)) and weight is not null
        order by dim_method.position, used.position""",
        [list(_JUDGED_BY), ["", *also]],
    )
    bands = warehouse.rows("from dim_band where method in ? order by position", [list(_JUDGED_BY)])
    return [
        Scale(row, [b for b in bands if (b["method"], b["indicator"]) == (row["method"], row["indicator"])])
        for row in rows
    ]


def lights_by_year(scales: list[Scale], years: list[Row]) -> list[Row]:
    """Where both methods judge an indicator, only the finer scale is shown."""
    distinct = {scale.row["indicator"]: scale for scale in scales}.values()
    return [scale.row | vars(scale.judge(facts)) | {"year": facts["year"]} for facts in years for scale in distinct]


LIGHT_COLUMNS = "year method indicator value status light unit codes name_cs name_en"
