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
        origin = {"date": t.date(file["fetched_at"]), "address": file["address"]}
        say(t("file", name=file["file_name"], hash=file["sha256"][:12], **origin))


def _bounds(mark: Row, t: Texts) -> str:
    if not mark["band"] or mark["value"] is None:
        return ""
    if mark["needs_reserves"]:
        return t("within_reserves")
    return t.bounds(mark["lower_bound"], mark["includes_lower"], mark["upper_bound"], mark["includes_upper"])


def _band(mark: Row, unit: str | None, t: Texts) -> list[Cell]:
    has_points = mark["points"] is not None and mark["combination"] == "weighted_mean"
    grade = mark["grade"] and (t(mark["grade"]) if mark["grade"] in t else mark["grade"])
    band = " ".join(filter(None, [grade, t("points", mark["points"]) if has_points else None])) or t("no_band")
    if mark["averaging"]:
        mean = t.value(mark["value"], mark["status"], unit)
        bounds, meaning = "", t(f"mean_of_{mark['averaging']}", years=t("years", mark["years_used"]), mean=mean)
    else:
        bounds, meaning = _bounds(mark, t), t.of(mark, "meaning")
    return [t.of(mark, "name"), light(mark["light"], band), bounds, meaning]


def print_explanation(answer: Explanation, t: Texts) -> None:
    say(f"{answer.obec}, {answer.year}")
    name = t.name(answer)
    if answer.codes:
        name += f" ({', '.join(answer.codes)})"
    say(name)
    heading(f"{answer.indicator} = {t.value(answer.value, answer.status, answer.unit)}")
    say(t("formula", answer.formula) + (f"; {t('better_' + answer.better)}" if answer.better else ""))
    for row in answer.peers.iter_rows(named=True):
        quartiles = "; ".join(
            t.quantity(row[name], answer.unit) for name in ("lower_quartile", "median", "upper_quartile")
        )
        group = {"obce": t("obce", row["peers"]), "where": t("in_country" if row["area"] == "CZ" else "in_kraj")}
        say(
            t("percentile", percentile=t.number(row["percentile"]), size=row["size_band"], quartiles=quartiles, **group)
        )
    for fact in answer.facts.iter_rows(named=True):
        _print_fact(answer, fact, t)
    if answer.bands.height:
        heading(t("bands"))
        rows = [_band(mark, answer.unit, t) for mark in answer.bands.iter_rows(named=True)]
        print_table([t("method"), t("band"), t("range"), t("meaning")], rows)
