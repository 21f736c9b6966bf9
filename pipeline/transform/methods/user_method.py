"""Reading and checking one method file."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from pipeline.core import limits
from pipeline.core.encoding import decode
from pipeline.core.located_yaml import Value
from pipeline.core.seeds import seed_rows
from pipeline.errors import InputError, quoted
from pipeline.transform.methods.formula import Formula, compile_formula

_LIGHTS = ("green", "amber", "red")
_COMPARISONS = {"from": ">=", "above": ">"}
_TITLES = ("title", "title_cs")


@dataclass(frozen=True)
class Start:
    """Where a band or a grade begins."""

    threshold: float
    comparison: str


@dataclass(frozen=True)
class Band:
    start: Start | None
    points: float
    light: str | None
    meaning: str | None


@dataclass(frozen=True)
class Indicator:
    name: str
    titles: tuple[str | None, str | None]
    unit: str | None
    formula_text: str | None
    formula: Formula | None
    """None for a built-in indicator."""
    weight: float
    bands: list[Band]
    undefined_band: int | None


@dataclass(frozen=True)
class Grade:
    start: Start | None
    name: str
    light: str | None


@dataclass(frozen=True)
class UserMethod:
    name: str
    file: str
    titles: tuple[str | None, str | None]
    description: str | None
    indicators: list[Indicator]
    grades: list[Grade]


def _seed_column(seed: str, column: str) -> list[str]:
    return [row[column] for row in seed_rows(seed)]


def _optional(fields: dict[str, Value], name: str) -> str | None:
    return fields[name].text() if name in fields else None


def _light(fields: dict[str, Value]) -> str | None:
    return fields["light"].choice(_LIGHTS) if "light" in fields else None


def _titles(fields: dict[str, Value], default: str | None) -> tuple[str | None, str | None]:
    """Czech and English, each standing in for the other."""
    english, czech = (_optional(fields, key) for key in _TITLES)
    return czech or english or default, english or czech or default


def _name(value: Value, taken: Collection[str]) -> str:
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,59}", value.text()):
        raise value.error(
            f"must be lower-case letters, digits and _, starting with a letter, not {quoted(value.text())}"
        )
    if value.text() in taken:
        raise value.error(f"{quoted(value.text())} is already taken")
    return value.text()


def _steps(
    entries: list[Value], required: list[str], optional: list[str]
) -> list[tuple[Start | None, dict[str, Value]]]:
    """Entries from the lowest values up. Each starts where the one before ends, so no gap or overlap can be written."""
    steps: list[tuple[Start | None, dict[str, Value]]] = []
    for entry in entries:
        fields = entry.fields(required, [*_COMPARISONS, *optional])
        starts = [Start(fields[key].number(), sign) for key, sign in _COMPARISONS.items() if key in fields]
        if len(starts) != bool(steps):
            first = "is the lowest and takes no `from` or `above`; list them from the lowest values up"
            raise entry.error("needs either `from` or `above`" if steps else first)
        before = steps[-1][0] if steps else None
        if before and (starts[0].threshold, starts[0].comparison == ">") <= (
            before.threshold,
            before.comparison == ">",
        ):
            raise entry.error("must start above the one before it; list them from the lowest values up")
        steps.append((starts[0] if starts else None, fields))
    return steps


def _indicator(entry: Value, facts: list[str], taken: list[str]) -> Indicator:
    fields = entry.fields(["name", "weight", "bands"], ["formula", "unit", "undefined_points", *_TITLES])
    built_in, text, formula = _seed_column("indicators", "indicator"), _optional(fields, "formula"), None
    name = _name(fields["name"], taken)
    if text is None and name not in built_in:
        raise entry.error(f"has no `formula`, and {quoted(name)} is not a built-in indicator")
    if text is not None:
        if name in built_in:
            raise fields["name"].error(f"{quoted(name)} is a built-in indicator; drop the formula or use another name")
        try:
            formula = compile_formula(text, facts)
        except ValueError as error:
            raise fields["formula"].error(str(error)) from None
    bands = [
        Band(start, band["points"].number(-1000, 1000), _light(band), _optional(band, "meaning"))
        for start, band in _steps(fields["bands"].items("band", 50), ["points"], ["light", "meaning"])
    ]
    undefined_band = None
    if "undefined_points" in fields:
        points, wanted = [band.points for band in bands], fields["undefined_points"].number()
        if wanted not in points:
            raise fields["undefined_points"].error("must be the points of one of the bands")
        undefined_band = points.index(wanted) + 1
    titles, weight = _titles(fields, name if formula else None), fields["weight"].number(0.001, 10_000)
    return Indicator(name, titles, _optional(fields, "unit"), text, formula, weight, bands, undefined_band)


def read_user_method(path: Path, facts: list[str], taken: Collection[str] = ()) -> UserMethod:
    """A formula may name the `facts`. `taken` holds the names of the users' methods read before this one."""
    if path.stat().st_size > limits.METHOD_BYTES:
        raise InputError(str(path), f"is larger than the limit of {limits.size_text(limits.METHOD_BYTES)}")
    root = Value.parse(decode(path.read_bytes(), str(path)).rstrip("\x1a"), str(path), "the method")
    fields = root.fields(["name", "indicators"], ["description", "grades", *_TITLES])
    name = _name(fields["name"], [*_seed_column("rating_methods", "method"), *taken])
    indicators: list[Indicator] = []
    for entry in fields["indicators"].items("indicator", 50):
        indicators.append(_indicator(entry, facts, [indicator.name for indicator in indicators]))
    grades: list[Grade] = []
    for start, grade in _steps(fields["grades"].items("grade", 50) if "grades" in fields else [], ["grade"], ["light"]):
        if grade["grade"].text() in [known.name for known in grades]:
            raise grade["grade"].error(f"{quoted(grade['grade'].text())} stands twice")
        grades.append(Grade(start, grade["grade"].text(), _light(grade)))
    return UserMethod(name, path.name, _titles(fields, name), _optional(fields, "description"), indicators, grades)
