"""Words and numbers as people read them. The terminal, the report, the site and the workbook share them."""

import locale
import os
from collections.abc import Iterable, Mapping
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Protocol

import yaml
from babel import Locale
from babel.numbers import format_decimal

from pipeline.finance.loans import Loan

Number = Decimal | float | int
LANGUAGES = ("cs", "en")
_DECIMALS = {"CZK": 0, "ratio": 2}
_MOST_DECIMALS = 6
_MULTIPLES = {"billion": 10**9, "million": 10**6}


class Named(Protocol):
    @property
    def name_cs(self) -> str: ...
    @property
    def name_en(self) -> str: ...


def system_language() -> str:
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), None) or locale.getlocale()[0]
    return "cs" if (name or "").lower().startswith(("cs", "czech")) else "en"


def read_texts(language: str) -> dict[str, Any]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return dict(yaml.load(Path(__file__).with_name(f"{language}.yml").read_bytes(), loader))


@lru_cache(maxsize=4096, typed=True)  # A site repeats the same limits and ticks on every page.
def _formatted(place: Locale, value: Number, decimals: int, digit: str) -> str:
    if not -1e20 < value < 1e20:
        return f"{value:.3g}"
    rounded = Decimal(str(value)).quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
    pattern = f"#,##0.{digit * decimals}".rstrip(".")
    return format_decimal(rounded or 0, pattern, place)


class Texts:
    def __init__(self, language: str) -> None:
        self.language, self._locale = language, Locale(language)
        self._texts = read_texts(language)
        self._space = "\u00a0" if language == "cs" else " "

    def __call__(self, key: str, *values: Any, **named: object) -> str:
        if isinstance(text := self._texts[key], dict):
            return str(text[self._locale.plural_form(round(values[0], 2))].format(self.short(values[0])))
        # In Czech a figure stays on one line with its sign.
        return str(text.replace(" %", f"{self._space}%").format(*values, **named))

    def __contains__(self, key: str) -> bool:
        return key in self._texts

    def unfilled(self, prefix: str) -> dict[str, str]:
        """The texts whose keys start so, for a script that fills in their blanks itself."""
        keys = (key for key in self._texts if key.startswith(prefix))
        return {key: self._texts[key].replace(" %", f"{self._space}%") for key in keys}

    def plural_forms(self, key: str) -> dict[str, str]:
        """By the names that CLDR gives them, as a browser knows them too."""
        return dict(self._texts[key])

    def choose(self, czech: str | None, english: str | None) -> str:
        """Of a text that the warehouse holds in both languages."""
        return (czech if self.language == "cs" else english) or ""

    def name(self, named: Named) -> str:
        return self.choose(named.name_cs, named.name_en)

    def names(self, named: Iterable[Named]) -> str:
        return "; ".join(dict.fromkeys(map(self.name, named)))

    def of(self, row: Mapping[str, Any], column: str) -> str:
        """The same for a row of a frame or of a named query."""
        return row.get(f"{column}_{self.language}", row.get(column)) or ""

    def number(self, value: Number | None, decimals: int = 0, missing: str | None = None) -> str:
        return (missing or self("missing")) if value is None else _formatted(self._locale, value, decimals, "0")

    def short(self, value: Number) -> str:
        """With as many decimals as it has, up to two."""
        return _formatted(self._locale, value, 2, "#")

    def beside_limits(self, value: Number, unit: str | None, limits: Iterable[float]) -> str:
        """With enough decimals that a value near a limit does not seem to be on it."""
        decimals, others = _DECIMALS.get(unit or "ratio", 1), {limit for limit in limits if limit != value}
        while round(value, decimals) in others and decimals < _MOST_DECIMALS:
            decimals += 1
        return self.number(value, decimals)

    def unit(self, unit: str | None) -> str:
        return str(self._texts.get(f"unit_{unit}", "" if unit in (None, "ratio") else unit))

    def quantity(self, value: Number | None, unit: str | None = "CZK", limits: Iterable[float] = ()) -> str:
        if value is None:
            return self("missing")
        return self.with_unit(self.beside_limits(value, unit, limits), self.unit(unit))

    def with_unit(self, figure: str, unit: str) -> str:
        return f"{figure}{self._space}{unit}".strip()

    def money(self, amount: Decimal | None) -> str:
        """For a sentence: `308 million CZK`, `2.56 million CZK` or `850,000 CZK`."""
        size = 0 if amount is None else abs(amount)
        for name, multiple in _MULTIPLES.items():
            if amount is not None and size >= multiple:
                whole_digits = len(str(int(size / multiple)))
                return self(name, _formatted(self._locale, amount / multiple, max(3 - whole_digits, 0), "#"))
        return self.quantity(amount)

    def percent(self, value: Number) -> str:
        """As it was given."""
        return f"{_formatted(self._locale, value, _MOST_DECIMALS, '#')}{self._space}%"

    def value(self, value: Number | None, status: str, unit: str | None, limits: Iterable[float] = ()) -> str:
        return self(f"status_{status}") if value is None else self.quantity(value, unit, limits)

    def date(self, day: date | None) -> str:
        if day is None:
            return self("missing")
        return f"{day.day}.\u00a0{day.month}.\u00a0{day.year}" if self.language == "cs" else f"{day:%Y-%m-%d}"

    def bounds(
        self, lower: float | None, includes_lower: bool | None, upper: float | None, includes_upper: bool | None
    ) -> str:
        """As `≥ 10 and < 25`."""
        parts = []
        if lower is not None:
            parts.append(f"{'≥' if includes_lower else '>'}{self._space}{self.short(lower)}")
        if upper is not None:
            parts.append(f"{'≤' if includes_upper else '<'}{self._space}{self.short(upper)}")
        return f" {self('and')} ".join(parts)

    def terms(self, loan: Loan) -> str:
        return self("terms_of_loan", term=self("years", loan.term), rate=self.percent(loan.rate))


texts = cache(Texts)
