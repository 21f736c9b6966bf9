"""Judging a year that is not in the warehouse, by the warehouse's own formulas and scales."""

import re
from dataclasses import dataclass, fields
from itertools import pairwise

from pipeline.finance.money import CROWN, ZERO, Money
from pipeline.finance.year import Year


@dataclass(frozen=True)
class Band:
    """A row of dim_band."""

    method: str
    indicator: str
    band: str
    grade: str | None
    light: str | None
    points: float | None
    lower_bound: float | None
    includes_lower: bool | None
    upper_bound: float | None
    includes_upper: bool | None
    needs_reserves: bool
    meaning_cs: str
    meaning_en: str

    def is_reached_by(self, value: float) -> bool:
        if self.lower_bound is None or value > self.lower_bound:
            return True
        return value == self.lower_bound and bool(self.includes_lower)


@dataclass(frozen=True)
class Indicator:
    """An indicator as one method uses it. A user's own indicator has no group, codes, numerator or denominator."""

    method: str
    indicator: str
    name_cs: str
    name_en: str
    unit: str | None
    formula: str
    weight: float | None
    averaging: str | None
    advice_cs: str | None
    advice_en: str | None
    amber_advice_cs: str | None
    amber_advice_en: str | None
    zero_denominator_band: str | None
    zero_denominator_loss_band: str | None
    negative_denominator_band: str | None
    indicator_group: str | None
    codes: str | None
    numerator: str | None
    denominator: str | None
    factor: int | None
    zero_is_a_value: bool | None


@dataclass(frozen=True, slots=True)
class Mark:
    value: float | None
    status: str
    light: str | None


class _Sum:
    """A side of a formula, such as `liabilities - long_term_transfer_advances`. Call it with a year for its amount."""

    def __init__(self, formula: str | None) -> None:
        self._terms = [(sign == "-", fact) for sign, fact in re.findall(r"([+-]?)\s*(\w+)", formula or "")]
        self._start = ZERO if formula else CROWN  # An indicator without a denominator is divided by 1.
        self.facts = {fact for _, fact in self._terms}

    def __call__(self, year: Year) -> Money:
        total = self._start
        for is_subtracted, fact in self._terms:
            amount: Money = getattr(year, fact)
            if amount is None:
                return None
            total = total - amount if is_subtracted else total + amount
        return total


class Scale:
    """One indicator with its bands in one method, from the lowest."""

    def __init__(self, indicator: Indicator, bands: list[Band]) -> None:
        self.indicator = indicator
        self.bands = bands
        self.numerator = _Sum(indicator.numerator)
        self.denominator = _Sum(indicator.denominator)
        self.factor = indicator.factor or 1

    @property
    def red_band(self) -> Band:
        return next(band for band in self.bands if band.light == "red")

    @property
    def edge(self) -> Band | None:
        """The band that starts where rising values turn red, or failing that where they stop being red."""
        changes = [upper for lower, upper in pairwise(self.bands) if (lower.light == "red") != (upper.light == "red")]
        return min(changes, key=lambda band: band.light != "red", default=None)

    @property
    def can_limit_a_loan(self) -> bool:
        """It turns red at some value, and a `Year` has all that decides whether it does."""
        has_facts = self.numerator.facts | self.denominator.facts <= {field.name for field in fields(Year)}
        return has_facts and self.edge is not None and not any(band.needs_reserves for band in self.bands)

    def undefined_mark(self, is_denominator_zero: bool) -> Mark:
        if is_denominator_zero:
            status = "zero_denominator"
            name = self.indicator.zero_denominator_band
        else:
            status = "negative_denominator"
            name = self.indicator.negative_denominator_band
        return Mark(None, status, next((band.light for band in self.bands if band.band == name), None))

    def judge(self, year: Year) -> Mark:
        numerator = self.numerator(year)
        denominator = self.denominator(year)
        if numerator is None or denominator is None:
            return Mark(None, "missing_input", None)
        if denominator > 0:
            # In whole haléře, as the warehouse divides, so that a value on a limit is exactly on it.
            value = self.factor * float(numerator * 100) / float(denominator * 100)
        elif numerator == 0 and self.indicator.zero_is_a_value:
            value = 0.0
        else:
            return self.undefined_mark(denominator == 0)
        light = None
        for band in self.bands:
            if band.is_reached_by(value):
                light = band.light
        return Mark(value, "ok", light)


def finest(scales: list[Scale]) -> list[Scale]:
    """Where two methods judge one indicator, only the later one, whose scale has more bands."""
    last_by_indicator = {scale.indicator.indicator: scale for scale in scales}
    return list(last_by_indicator.values())
