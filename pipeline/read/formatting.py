"""Numbers and bands as people read them, in English and in Czech."""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

Number = Decimal | float | int

NBSP = "\u00a0"
_CZECH_UNITS = {"CZK": "Kč", "months": "měs.", "years": "roku"}
_DECIMALS = {"CZK": 0, "ratio": 2}

STATUS_TEXT = {
    "missing_input": {"en": "missing data", "cs": "chybí údaje"},
    "zero_denominator": {"en": "n/a (divisor 0)", "cs": "nelze určit (dělitel je 0)"},
    "negative_denominator": {"en": "n/a (divisor < 0)", "cs": "nelze určit (dělitel je záporný)"},
    "no_usable_year": {"en": "no usable year", "cs": "žádný použitelný rok"},
    "never_repaid": {
        "en": "infinite, since a year with debt and no positive operating balance never repays it",
        "cs": "nekonečná, protože v roce s dluhem a bez kladného salda běžného rozpočtu není z čeho splácet",
    },
    "no_peers": {"en": "no peers to index by", "cs": "chybí srovnatelné obce"},
    "out_of_range": {"en": "too large to compute", "cs": "příliš velké číslo"},
}


def number(value: Number, decimals: int = 0, language: str = "en") -> str:
    rounded = (
        Decimal(str(value)).quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP) if -1e20 < value < 1e20 else value
    )
    text = f"{rounded or abs(rounded):,.{decimals}f}"
    return text.replace(",", NBSP).replace(".", ",") if language == "cs" else text


def short_number(value: Number, language: str = "en") -> str:
    """With as many decimals as it has, up to two."""
    return number(value, 2, language).rstrip("0").rstrip(".,")


def quantity(value: Number, unit: str | None, language: str = "en") -> str:
    text = number(value, _DECIMALS.get(unit or "ratio", 1), language)
    if unit in (None, "ratio"):
        return text
    return f"{text}{NBSP}{_CZECH_UNITS.get(unit or '', unit)}" if language == "cs" else f"{text} {unit}"


def value_or_status(value: Number | None, status: str, unit: str | None, language: str = "en") -> str:
    if value is not None:
        return quantity(value, unit, language)
    # A rating by the mean of yearly points has points and no value where no year had a value.
    return STATUS_TEXT.get(status, {"en": "undefined in some year", "cs": "v některém roce nelze určit"})[language]


def band_range(band: Mapping[str, Any], language: str = "en") -> str:
    """A row of dim_band as `≥ 10 and < 25`."""
    if band["needs_reserves"]:
        return "schodek krytý úsporami" if language == "cs" else "a deficit within reserves"
    parts = [
        f"{signs[bool(band[f'includes_{end}'])]}{NBSP if language == 'cs' else ' '}{short_number(bound, language)}"
        for end, signs in (("lower", ">≥"), ("upper", "<≤"))
        if (bound := band[f"{end}_bound"]) is not None
    ]
    return (" a " if language == "cs" else " and ").join(parts)
