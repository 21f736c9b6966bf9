"""The few sentences that open a report: what is sound, what needs attention, and what to do."""

from dataclasses import dataclass, field

from pipeline.read.alarm import split_alarms
from pipeline.read.warehouse import Row
from pipeline.report.data import ObecData
from pipeline.report.rendering import Texts

_MOST_SENTENCES = 3
# The lights that say most about an obec, in the order in which a mayor should hear of them.
_LEADING = ["debt_rule_pct", "operating_margin_pct", "current_ratio", "reserves_months", "debt_to_capacity_months"]
_LEADING += ["debt_service_pct", "liabilities_to_assets_pct"]


@dataclass(frozen=True)
class Verdict:
    light: str | None
    headline: str
    sound: list[str]
    attention: list[str]
    advice: list[str]
    alarms: list[str] = field(default_factory=list)
    """Said before everything else."""


def _sentences(lights: list[Row], column: str, t: Texts) -> list[str]:
    return list(dict.fromkeys(t.of(light, column) for light in lights))


def _is_free_of_debt(facts: Row) -> bool:
    """A reader takes "no debt" for "owes nothing", so an obec must also be able to pay its other liabilities."""
    if facts["debt"] != 0 or facts.get("statutory_debt", 0) != 0 or facts["current_assets"] is None:
        return False
    return bool(facts["liabilities"] <= facts["current_assets"])


def verdict(data: ObecData, lights: list[Row], grade: Row | None, breaches: float | None, t: Texts) -> Verdict:
    """`lights` carry their band's meaning and their scale's advice. `grade` is the Ministry's, from dim_grade."""
    order = {name: position for position, name in enumerate(_LEADING)}
    lights = sorted(lights, key=lambda light: order.get(light["indicator"], len(order)))
    counts = [sum(x["grade"] == colour for x in lights if x["method"] == "msk") for colour in ("green", "amber", "red")]
    headline = t(f"verdict_{grade['grade']}", int(breaches or 0)) if grade else t("verdict_unrated")

    red = [light for light in lights if light["grade"] == "red"]
    amber = [light for light in lights if light["grade"] == "amber"]
    # Where two methods judge one indicator, it is spoken of once, and the stricter one decides.
    doubted = {light["indicator"] for light in red + amber}
    green = {x["indicator"]: x for x in lights if x["grade"] == "green" and x["indicator"] in order.keys() - doubted}
    red = list({light["indicator"]: light for light in red}.values())

    facts, (alarms, watch) = data.of_year("statements"), split_alarms(data.rows["watch"])
    skips_debt = facts["debt"] == 0 or bool(alarms)
    praised = [light for light in green.values() if not (skips_debt and light["indicator"].startswith("debt_"))]
    sound = [t("no_debt")] * _is_free_of_debt(facts) + _sentences(praised, "meaning", t)
    attention = [t("overhang")] * bool(alarms) + _sentences(red or amber, "meaning", t)[:_MOST_SENTENCES]
    more = [t("more_below")] * (len(red) > _MOST_SENTENCES)
    warnings = [t.of(row, "reason") for row in watch if row["rule"] != "light_turned_red"]
    unfiled = [
        row["year"] for row in data.rows["issues"] if row["issue"] == "budget_not_filed" and row["year"] > data.year
    ]
    has_gap = any(light["status"] == "missing_input" for light in lights)
    gaps = [t("data_gap")] * has_gap + [t("later_gap", year) for year in unfiled[:1]]

    urgent = [t("advice_overhang")] * bool(alarms) + _sentences(red, "advice", t)[:_MOST_SENTENCES]
    advice = urgent or [t("advice_watch")] * bool(warnings or amber)
    return Verdict(
        "red" if alarms else grade["light"] if grade else None,
        f"{headline} {t('verdict_lights', *counts)}",
        sound[:_MOST_SENTENCES] or [t("nothing_sound")],
        attention + warnings + more + gaps or [t("nothing_wrong")],
        advice + [t("advice_gap")] * bool(gaps) or [t("advice_none")],
        [t.of(row, "reason") for row in alarms],
    )
