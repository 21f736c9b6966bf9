"""`obce show`: the answer in a few lines, then one obec's ratings, lights and trend."""

from pipeline.cli.terminal import Cell, heading, light, print_table, say
from pipeline.read.obec_data import FOR_THE_TERMINAL, ObecData, Reference, read_obce
from pipeline.read.texts import Texts
from pipeline.read.verdict import Verdict
from pipeline.warehouse import Obec, Row, Warehouse

_SCORES = {"simu": "score_limits", "simu_2022": "score_limits", "msk": "score_red"}
_TREND = ("total_revenue", "budget_balance", "operating_balance", "debt", "reserves")


def _light_of(rating: Row, reference: Reference) -> str | None:
    return reference.grades.get((rating["method"], rating["grade"]), {}).get("light")


def _print_ratings(data: ObecData, reference: Reference, t: Texts) -> None:
    rows: list[list[Cell]] = []
    for name, method in reference.methods.items():
        rating = data.rating(name)
        grade = light(_light_of(rating, reference), t.of(reference.grades.get((name, rating["grade"]), {}), "name"))
        years = f", {t('years', rating['years_used'])}" if method["window_years"] > 1 else ""
        if rating["score"] is None:
            rows.append([t.of(method, "name"), f"{t('not_rated')}: {t('status_' + rating['status'])}", ""])
        else:
            score = t(_SCORES[name], t.short(rating["score"])) if name in _SCORES else t("points", rating["score"])
            rows.append([t.of(method, "name") + years, grade, score])
    print_table([t("method"), t("grade"), t("score").capitalize()], rows)
    for points in {mark["points"] for mark in data.rows["marks"] if mark["status"] == "never_repaid"}:
        say(f"\n{t('short_kral')}: {t('never_repaid', t('points', points), t('status_never_repaid'))}")


def _print_lights(data: ObecData, reference: Reference, t: Texts) -> None:
    for name, method in reference.methods.items():
        if name in ("simu", "msk") or method["is_user_method"]:
            heading(t.of(method, "name"))
            rows: list[list[Cell]] = []
            for mark in reference.marks(data, name):
                label = (
                    t(mark["grade"]) if mark["grade"] else "" if mark["points"] is None else t("points", mark["points"])
                )
                value = t.value(mark["value"], mark["status"], mark["unit"])
                rows.append([light(mark["grade"], label), t.of(mark, "name"), value])
            print_table([t("light"), t("indicator"), t("value")], rows, right=(2,))


def _print_trend(data: ObecData, reference: Reference, t: Texts) -> None:
    prices, statements = reference.prices, data.rows["statements"]
    heading(f"{t('charts')} ({t('in_millions', prices.label(t))})")
    rows: list[list[Cell]] = [
        [row["year"], *(t.number(prices.millions(row[fact], row["year"]), 1, "–") for fact in _TREND)]
        for row in statements
    ]
    print_table([t("year"), *(t(f"fact_{fact}") for fact in _TREND)], rows, right=range(1, 6))
    heading(t("scores_over_years"))
    scores = {
        (row["year"], row["method"]): "–"
        if row["score"] is None
        else light(_light_of(row, reference), t.short(row["score"]))
        for row in data.rows["ratings"]
    }
    rows = [[row["year"], *(scores[row["year"], method] for method in reference.methods)] for row in statements]
    names = [t(f"short_{n}") if f"short_{n}" in t else t.of(method, "name") for n, method in reference.methods.items()]
    print_table([t("year"), *names], rows, right=range(1, len(names) + 1))


def _print_notes(data: ObecData, alarms: list[str], t: Texts) -> None:
    rule, is_latest = data.of_year("debt_rule"), data.year == data.rows["statements"][-1]["year"]
    if rule["is_over_limit"]:
        heading(t("debt_rule"))
        cut = t("must_cut", excess=t.quantity(rule["excess"]), cut=t.quantity(rule["required_cut"]), year=data.year + 1)
        made = [] if rule["is_cut_made"] is None else [t(f"made_{rule['is_cut_made']}".lower())]
        say(
            " ".join(
                [cut, *made, *[t("with_account_459")] * (rule.get("statutory_debt", rule["debt"]) != rule["debt"])]
            )
        )
    issues = [row for row in data.rows["issues"] if row["year"] == data.year or (is_latest and row["year"] > data.year)]
    watched = [reason for row in data.rows["watch"] if (reason := t.of(row, "reason")) not in alarms]
    notes = {
        "watch_list": [*watched, *map(t.warning, data.rows["warnings"])],
        "issues": [f"{row['year']}: {t.issue(row)}" for row in issues],
    }
    for title, lines in notes.items():
        if lines:
            heading(t(title))
            say("\n".join(f"- {line}" for line in lines))


def print_obec(warehouse: Warehouse, obec: Obec, year: int | None, t: Texts, prices: str = "nominal") -> None:
    (data,) = read_obce(warehouse, {obec: warehouse.filed_year(obec, year)}, FOR_THE_TERMINAL)
    reference, people = Reference(warehouse, prices), data.of_year("statements")["population"]
    say(f"{obec.name}, {data.year}" + f" {t('fictional')}" * warehouse.is_demo, "bold")
    place = [obec.kind, obec.okres and f"okres {obec.okres}", obec.kraj, f"IČO {obec.ico}"]
    say(", ".join(filter(None, [*place, t("people_unknown") if people is None else t("people", people)])) + "\n")
    verdict = Verdict(data, reference, t)
    for alarm in verdict.alarms:
        say(f"■ {alarm}", "bold red")
    say("\n".join(verdict.lines) + "\n")
    _print_ratings(data, reference, t)
    _print_lights(data, reference, t)
    _print_trend(data, reference, t)
    _print_notes(data, verdict.alarms, t)
