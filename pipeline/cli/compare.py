"""`obce compare`: obce side by side, by rank points."""

import itertools
from collections.abc import Sequence
from operator import itemgetter

import click

from pipeline.cli.terminal import Cell, heading, print_table, say
from pipeline.query.answers import Comparison
from pipeline.query.names import typed_digits
from pipeline.warehouse import Obec, Warehouse
from pipeline.wording.texts import Texts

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


def print_comparison(answer: Comparison, t: Texts) -> None:
    names = [obec.name for obec in answer.obce]
    columns = [obec.name if names.count(obec.name) == 1 else f"{obec.name} ({obec.ico})" for obec in answer.obce]
    say(t("rank_points_narrow" if answer.narrow else "rank_points", len(names)))
    for (year,), totals in answer.totals.group_by("year", maintain_order=True):
        heading(str(year))
        rows: list[list[Cell]] = []
        for _, group in itertools.groupby(
            (r for r in answer.points.to_dicts() if r["year"] == year), itemgetter("indicator")
        ):
            marks = list(group)
            rows.append(
                [t.of(marks[0], "name"), *(f"{t.quantity(m['value'], m['unit'])} ({m['points']})" for m in marks)]
            )
        print_table([t("indicator"), *columns], [*rows, [t("total"), *totals["points"]]], range(1, len(names) + 1))
    if answer.dropped.height:
        say("\n" + t("left_out", ", ".join(t.of(row, "name") for row in answer.dropped.iter_rows(named=True))))
