"""`obce compare`: obce side by side, by rank points."""

from collections.abc import Sequence

import click

from pipeline.cli.terminal import Cell, heading, print_table, say
from pipeline.errors import ObceError
from pipeline.read.formatting import quantity
from pipeline.read.names import typed_digits
from pipeline.read.rank_points import compare
from pipeline.read.warehouse import Obec, Warehouse

_MOST_WORDS = 10


def _names(warehouse: Warehouse, words: Sequence[str]) -> list[str]:
    """The words grouped into the longest names that they spell. Words that spell none stay together."""
    names: list[str] = []
    unknown: list[str] = []
    start = 0
    while start < len(words):
        ends = range(min(start + _MOST_WORDS, len(words)), start, -1)
        if end := next((end for end in ends if warehouse.matching_obce(" ".join(words[start:end]))), None):
            if unknown:
                break
            names.append(" ".join(words[start:end]))
        else:
            unknown.append(words[start])
        start = end or start + 1
    return [" ".join(unknown)] if unknown else names


def find_obce(warehouse: Warehouse, words: Sequence[str]) -> list[Obec]:
    """One obec a word where that is possible, and otherwise names without quotes."""
    names = _names(warehouse, words)
    if names != list(words) and all(len(warehouse.matching_obce(word)) == 1 for word in words):
        if joined := [name for name in names if name not in words and not typed_digits(name)]:
            click.echo(f"Notice: each word is taken as an obec. If you mean {joined[0]}, put it in quotes.", err=True)
        names = list(words)
    return list(dict.fromkeys(map(warehouse.find_obec, names)))


def _compared_years(warehouse: Warehouse, obce: list[Obec], years: range | None) -> list[int]:
    if years:
        warehouse.require_years(years)
        return [year for year in years if all(warehouse.filed_year(obec, year) for obec in obce)]
    common = set.intersection(*(set(warehouse.years(obec)) for obec in obce))
    if not common:
        raise ObceError("There is no year for which all these obce have a December budget statement.")
    return [max(common)]


def print_comparison(warehouse: Warehouse, obce: list[Obec], chosen: range | None, narrow: bool) -> None:
    years = _compared_years(warehouse, obce, chosen)
    result = compare(warehouse, obce, years, narrow)
    names = [obec.name for obec in obce]
    columns = [obec.name if names.count(obec.name) == 1 else f"{obec.name} ({obec.ico})" for obec in obce]
    right = range(1, len(obce) + 1)
    say(f"Rank points{' without transfers' * narrow}, in brackets: the best gets {len(obce)} and the worst 1.")
    for year in years:
        heading(str(year))
        rows: list[list[Cell]] = []
        for indicator in result.indicators:
            keys = [(obec.ico, year, indicator["indicator"]) for obec in obce]
            cells = [f"{quantity(result.values[key], indicator['unit'])} ({result.points[key]})" for key in keys]
            rows.append([indicator["name_en"], *cells])
        print_table(["Indicator", *columns], [*rows, ["Total", *(result.total(obec, year) for obec in obce)]], right)
    if result.dropped:
        dropped = ", ".join(indicator["name_en"] for indicator in result.dropped)
        say(f"\nLeft out for all, being undefined or missing for some obec or year: {dropped}.")
