"""The answer that opens `show` and a report, in at most five lines, and the sentences behind it."""

from dataclasses import dataclass
from functools import cached_property

from pipeline.read.headroom import Capacity, Headroom, capacity, headroom
from pipeline.read.loan_terms import Loan
from pipeline.read.obec_data import ObecData, Reference
from pipeline.read.projection import project
from pipeline.read.reader import Row
from pipeline.read.texts import Texts

_ALARM = "liabilities_overhang"
"""Said before any grade, since no study's indicator of debt sees what it sees."""
_MOST_LINES = 5
_NOTABLE_CHANCE = {"cash_short": 0.1, "operating_deficit": 0.25}
_MOST_SENTENCES = 3
# The lights that say most about an obec, in the order in which a mayor should hear of them.
_LEADING = ["debt_rule_pct", "operating_margin_pct", "current_ratio", "reserves_months", "debt_to_capacity_months"]
_LEADING += ["debt_service_pct", "liabilities_to_assets_pct"]


def _sentences(lights: list[Row], column: str, t: Texts) -> list[str]:
    return list(dict.fromkeys(t.of(light, column) for light in lights))


def _is_free_of_debt(facts: Row) -> bool:
    """A reader takes "no debt" for "owes nothing", so an obec must also be able to pay its other liabilities."""
    if facts["debt"] != 0 or facts.get("statutory_debt", 0) != 0 or facts["current_assets"] is None:
        return False
    return bool(facts["liabilities"] <= facts["current_assets"])


@dataclass(frozen=True)
class Verdict:
    data: ObecData
    reference: Reference
    t: Texts

    @cached_property
    def _lights(self) -> list[Row]:
        order = {name: position for position, name in enumerate(_LEADING)}
        lights = self.reference.marks(self.data, "simu", "msk")
        return sorted(lights, key=lambda light: order.get(light["indicator"], len(order)))

    def _lit(self, colour: str) -> list[Row]:
        """Where two methods judge one indicator, it is spoken of once."""
        return list({light["indicator"]: light for light in self._lights if light["grade"] == colour}.values())

    def _grade(self, method: str) -> Row:
        return self.reference.grades.get((method, self.data.rating(method)["grade"]), {})

    @property
    def alarms(self) -> list[str]:
        return [self.t.of(row, "reason") for row in self.data.rows["watch"] if row["rule"] == _ALARM]

    @property
    def light(self) -> str | None:
        return "red" if self.alarms else self._grade("simu").get("light")

    @property
    def standing(self) -> str:
        simu, t = self.data.rating("simu"), self.t
        counts = [sum(x["grade"] == c for x in self._lights if x["method"] == "msk") for c in ("green", "amber", "red")]
        grade = t(f"verdict_{simu['grade'] or 'unrated'}", int(simu["score"] or 0))
        return f"{grade} {t('verdict_lights', *counts)}"

    @property
    def _signals(self) -> list[str]:
        likely = [row for row in self.data.rows["warnings"] if row["probability"] >= _NOTABLE_CHANCE[row["event"]]]
        rules = [row for row in self.data.rows["watch"] if row["rule"] not in (_ALARM, "light_turned_red")]
        rules.sort(key=lambda row: row["rule"] != "agreed_loans_pass_limit")
        return [*map(self.t.warning, likely), *(self.t.of(row, "reason") for row in rules)]

    @property
    def _gaps(self) -> list[str]:
        issues, year = self.data.rows["issues"], self.data.year
        unfiled = [row["year"] for row in issues if row["issue"] == "budget_not_filed" and row["year"] > year]
        has_gap = any(light["status"] == "missing_input" for light in self._lights)
        return [self.t("data_gap")] * has_gap + [self.t("later_gap", year) for year in unfiled[:1]]

    @property
    def _disagreement(self) -> list[str]:
        by_light = {self._grade(method).get("light"): method for method in ("pavlas", "kral", "simu")}
        if not {"green", "red"} <= by_light.keys():
            return []
        best, worst, t = by_light["green"], by_light["red"], self.t
        marks = [mark for mark in self.reference.marks(self.data, worst) if mark["points"] is not None]
        weakest = max(marks, key=lambda m: (m["grade"] in ("red", "C"), (100 - m["points"]) * m["weight"]))
        names = {role: t(f"name_{method}") for role, method in (("best", best), ("worst", worst))}
        return [t("disagree", **names, focus=t(f"focus_{best}"), weakest=t.of(weakest, "name"))]

    @cached_property
    def loan_facts(self) -> list[Row]:
        """Up to the last year with a balance sheet, as in `obce what-if`."""
        ratings, year = self.data.rows["ratings"], self.data.year
        rated = [
            row["year"] for row in ratings if (row["method"], row["status"]) == ("msk", "ok") and row["year"] <= year
        ]
        return [row for row in self.data.rows["statements"] if row["year"] <= max(rated, default=year)]

    @cached_property
    def headroom(self) -> Headroom:
        return headroom(self.reference.debt_scales, self.loan_facts[-1], Loan())

    @cached_property
    def capacity(self) -> Capacity:
        base = self.loan_facts[-1]
        years = project(self.loan_facts, self.data.rows["forecast"]) if base["year"] == self.data.year else []
        return capacity(self.reference.debt_scales, base, years, Loan())

    @property
    def _affords(self) -> str:
        """The smaller of the two answers."""
        known = [amount for amount in (self.headroom.amount, self.capacity.amount) if amount is not None]
        if self.alarms or (known and not min(known)):
            return self.t("afford_nothing")
        if self.headroom.amount is None:
            return self.t("afford_unknown")
        return self.t("afford", amount=self.t.quantity(min(known)), terms=self.t.terms(Loan.term, Loan.rate))

    @property
    def lines(self) -> list[str]:
        """After the alarms: how the obec stands, what matters most, why methods disagree, and what it can afford."""
        red, amber = (_sentences(self._lit(colour), "meaning", self.t) for colour in ("red", "amber"))
        matters = [*red[:1], *self._signals[:1], *red[1:], *self._gaps[::-1], *self._signals[1:], *amber]
        closing = [*self._disagreement, self._affords]
        room = min(2, _MOST_LINES - len(self.alarms) - 1 - len(closing))
        return [self.standing, *matters[:room], *closing]

    @property
    def sound(self) -> list[str]:
        facts, doubted = (
            self.data.of_year("statements"),
            {x["indicator"] for x in self._lit("red") + self._lit("amber")},
        )
        skips_debt = facts["debt"] == 0 or bool(self.alarms)
        green = (light for light in self._lit("green") if light["indicator"] in set(_LEADING) - doubted)
        praised = [light for light in green if not (skips_debt and light["indicator"].startswith("debt_"))]
        found = [self.t("no_debt")] * _is_free_of_debt(facts) + _sentences(praised, "meaning", self.t)
        return found[:_MOST_SENTENCES] or [self.t("nothing_sound")]

    @property
    def attention(self) -> list[str]:
        red, t = self._lit("red"), self.t
        found = [t("overhang")] * bool(self.alarms) + _sentences(red or self._lit("amber"), "meaning", t)[
            :_MOST_SENTENCES
        ]
        return found + self._signals + [t("more_below")] * (len(red) > _MOST_SENTENCES) + self._gaps or [
            t("nothing_wrong")
        ]

    @property
    def advice(self) -> list[str]:
        t = self.t
        urgent = [t("advice_overhang")] * bool(self.alarms) + _sentences(self._lit("red"), "advice", t)[
            :_MOST_SENTENCES
        ]
        found = urgent or [t("advice_watch")] * bool(self._signals or self._lit("amber"))
        return found + [t("advice_gap")] * bool(self._gaps) or [t("advice_none")]
