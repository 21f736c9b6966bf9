"""`obce compare`: obce side by side, by rank points."""

from collections.abc import Sequence

from pipeline.cli.options import notify
from pipeline.cli.terminal import Cell, heading, print_table, say
from pipeline.query.answers import Comparison
from pipeline.query.names import typed_digits
from pipeline.warehouse import Obec, Warehouse
from pipeline.wording.texts import Texts

_MOST_WORDS = 10


def _longest_name(warehouse: Warehouse, words: Sequence[str]) -> int:
    """How many of the first words spell an obec's name. 0 if none do."""
    for count in range(min(_MOST_WORDS, len(words)), 0, -1):
        if warehouse.matching_obce(" ".join(words[:count])):
            return count
    return 0


def _names(warehouse: Warehouse, words: Sequence[str]) -> list[str]:
    """The words grouped into the longest names that they spell. If some spell none, only those, for the error."""
    names = []
    unknown = []
    while words:
        count = _longest_name(warehouse, words)
        if count == 0:
            unknown.append(words[0])
            words = words[1:]
        elif unknown:
            break  # A known name ends the unknown one.
        else:
            names.append(" ".join(words[:count]))
            words = words[count:]
    return [" ".join(unknown)] if unknown else names


def find_obce(warehouse: Warehouse, words: Sequence[str]) -> list[Obec]:
    """One obec a word where that is possible, and otherwise names without quotes."""
    names = _names(warehouse, words)
    if names != list(words) and all(len(warehouse.matching_obce(word)) == 1 for word in words):
        if joined := [name for name in names if name not in words and not typed_digits(name)]:
            notify(f"each word is taken as an obec. If you mean {joined[0]}, put it in quotes.")
        names = list(words)
    return list(dict.fromkeys(map(warehouse.find_obec, names)))


def print_comparison(answer: Comparison, t: Texts) -> None:
    names = [obec.name for obec in answer.obce]
    columns = [obec.name if names.count(obec.name) == 1 else f"{obec.name} ({obec.ico})" for obec in answer.obce]
    say(t("rank_points_narrow" if answer.narrow else "rank_points", len(names)))
    for (year,), totals in answer.totals.group_by("year", maintain_order=True):
        heading(str(year))
        rows: list[list[Cell]] = []
        for marks in answer.points.filter(year=year).partition_by("indicator"):
            by_obec = marks.to_dicts()
            cells = [f"{t.quantity(mark['value'], mark['unit'])} ({mark['points']})" for mark in by_obec]
            rows.append([t.of(by_obec[0], "name"), *cells])
        rows.append([t("total"), *totals["points"]])
        print_table([t("indicator"), *columns], rows, right=range(1, len(names) + 1))
    if answer.dropped.height:
        say("\n" + t("left_out", ", ".join(t.of(row, "name") for row in answer.dropped.iter_rows(named=True))))
