"""Words and numbers as people read them, in Czech or English. The terminal, the report and the site share them."""

import locale
import os
from collections.abc import Mapping
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from babel import Locale
from babel.numbers import format_decimal

Number = Decimal | float | int
LANGUAGES = ("cs", "en")
_DECIMALS = {"CZK": 0, "ratio": 2}


def system_language() -> str:
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), None) or locale.getlocale()[0]
    return "cs" if (name or "").lower().startswith(("cs", "czech")) else "en"


@cache
def all_texts() -> dict[str, list[Any]]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    files = (yaml.load(path.read_bytes(), loader) for path in sorted(Path(__file__).parent.glob("*.yml")))
    return {key: pair for file in files for key, pair in file.items()}


class Texts:
    def __init__(self, language: str) -> None:
        self.language, self._locale = language, Locale(language)
        self._texts = {key: pair[LANGUAGES.index(language)] for key, pair in all_texts().items()}
        self._space = "\u00a0" if language == "cs" else " "

    def __call__(self, key: str, *values: Any, **named: object) -> str:
        if isinstance(text := self._texts[key], dict):
            return str(text[self._locale.plural_form(round(values[0], 2))].format(self.short(values[0])))
        return str(text.format(*values, **named))

    def __contains__(self, key: str) -> bool:
        return key in self._texts

    def of(self, row: Mapping[str, Any], column: str) -> str:
        """A warehouse row's text in this language."""
        return row.get(f"{column}_{self.language}", row.get(column)) or ""

    def _formatted(self, value: Number, decimals: int, digit: str) -> str:
        if not -1e20 < value < 1e20:
            return f"{value:.3g}"
        rounded = Decimal(str(value)).quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
        return format_decimal(rounded or 0, f"#,##0.{digit * decimals}".rstrip("."), self._locale)

    def number(self, value: Number | None, decimals: int = 0, missing: str | None = None) -> str:
        return (missing or self("missing")) if value is None else self._formatted(value, decimals, "0")

    def short(self, value: Number) -> str:
        """With as many decimals as it has, up to two."""
        return self._formatted(value, 2, "#")

    def unit(self, unit: str | None) -> str:
        return str(self._texts.get(f"unit_{unit}", "" if unit in (None, "ratio") else unit))

    def quantity(self, value: Number | None, unit: str | None = "CZK") -> str:
        text = self.number(value, _DECIMALS.get(unit or "ratio", 1))
        return f"{text}{self._space}{self.unit(unit)}" if value is not None and self.unit(unit) else text

    def value(self, value: Number | None, status: str, unit: str | None) -> str:
        return self(f"status_{status}") if value is None else self.quantity(value, unit)

    def date(self, day: date | None) -> str:
        if day is None:
            return self("missing")
        return f"{day.day}.\u00a0{day.month}.\u00a0{day.year}" if self.language == "cs" else f"{day:%Y-%m-%d}"

    def band(self, band: Mapping[str, Any]) -> str:
        """A row of dim_band as `≥ 10 and < 25`."""
        if band["needs_reserves"]:
            return self("within_reserves")
        return f" {self('and')} ".join(
            f"{signs[bool(band[f'includes_{end}'])]}{self._space}{self.short(bound)}"
            for end, signs in (("lower", ">≥"), ("upper", "<≤"))
            if (bound := band[f"{end}_bound"]) is not None
        )

    def issue(self, row: Mapping[str, Any]) -> str:
        """A row of fct_data_issue."""
        difference = f"{self.number(row['difference'] and abs(row['difference']), 2)} {self.unit('CZK')}"
        return (
            self(row["issue"], subject=row["subject"], difference=difference) if row["issue"] in self else row["detail"]
        )

    def warning(self, row: Mapping[str, Any]) -> str:
        """A row of fct_warning, as a frequency."""
        count = round(100 * row["probability"])
        frequency = self(f"warning_{row['event']}", self("so_many", count) if count else self("fewer_than_one"))
        return f"{frequency} {self.of(row, 'reason')}" if count >= 5 else frequency

    def terms(self, term: int, rate: Decimal) -> str:
        return self("terms_of_loan", term=self("years", term), rate=self._formatted(rate, 6, "#"))


texts = cache(Texts)
