"""`obce explain`: where a value comes from, and how it is judged."""

from pipeline.cli.terminal import Cell, heading, light, print_table, say
from pipeline.query.answers import Explanation
from pipeline.warehouse import Row
from pipeline.wording.texts import Texts


def _print_fact(answer: Explanation, fact: Row, t: Texts) -> None:
    name = fact["fact"]
    heading(f"{name} = {t.number(fact['value'], 0 if name == 'population' else 2)}")
    say(fact["description"] if t.language == "en" else t(f"fact_{name}"))
    rows: list[list[Cell]] = []
    for part in answer.parts.filter(fact=name).iter_rows(named=True):
        kind, _, code = part["code"].partition(" ")
        source = f"{t('part_' + kind)} {code}" if f"part_{kind}" in t else part["code"]
        rows.append([source, t.number(part["amount"], 2), part["name"]])
    if rows:
        print_table([t("from"), t.unit("CZK"), ""], rows, right=(1,))
    for file in answer.files.filter(fact=name).iter_rows(named=True):
        fetched = t.date(file["fetched_at"])
        say(t("file", name=file["file_name"], hash=file["sha256"][:12], date=fetched, address=file["address"]))


def _bounds(mark: Row, t: Texts) -> str:
    if not mark["band"] or mark["value"] is None:
        return ""
    if mark["needs_reserves"]:
        return t("within_reserves")
    return t.bounds(mark["lower_bound"], mark["includes_lower"], mark["upper_bound"], mark["includes_upper"])


def _earned(mark: Row, t: Texts) -> str:
    """The grade, and the points where they are a score's own units."""
    parts = []
    if mark["grade"]:
        parts.append(t(mark["grade"]) if mark["grade"] in t else mark["grade"])
    if mark["points"] is not None and mark["combination"] == "weighted_mean":
        parts.append(t("points", mark["points"]))
    return " ".join(parts) or t("no_band")


def _peers_line(row: Row, unit: str | None, t: Texts) -> str:
    quartiles = [t.quantity(row[name], unit) for name in ("lower_quartile", "median", "upper_quartile")]
    return t(
        "percentile",
        percentile=t.number(row["percentile"]),
        size=row["size_band"],
        quartiles="; ".join(quartiles),
        obce=t("obce", row["peers"]),
        where=t("in_country" if row["area"] == "CZ" else "in_kraj"),
    )


def _band(mark: Row, unit: str | None, t: Texts) -> list[Cell]:
    if mark["averaging"]:
        mean = t.value(mark["value"], mark["status"], unit)
        bounds = ""
        meaning = t(f"mean_of_{mark['averaging']}", years=t("years", mark["years_used"]), mean=mean)
    else:
        bounds = _bounds(mark, t)
        meaning = t.of(mark, "meaning")
    return [t.of(mark, "name"), light(mark["light"], _earned(mark, t)), bounds, meaning]


def print_explanation(answer: Explanation, t: Texts) -> None:
    say(f"{answer.obec}, {answer.year}")
    name = t.name(answer)
    if answer.codes:
        name += f" ({', '.join(answer.codes)})"
    say(name)
    heading(f"{answer.indicator} = {t.value(answer.value, answer.status, answer.unit)}")
    formula = t("formula", answer.formula)
    if answer.better:
        formula += "; " + t(f"better_{answer.better}")
    say(formula)
    for row in answer.peers.iter_rows(named=True):
        say(_peers_line(row, answer.unit, t))
    for fact in answer.facts.iter_rows(named=True):
        _print_fact(answer, fact, t)
    if answer.bands.height:
        heading(t("bands"))
        rows = [_band(mark, answer.unit, t) for mark in answer.bands.iter_rows(named=True)]
        print_table([t("method"), t("band"), t("range"), t("meaning")], rows)
