"""What a method's grade means, and what keeps an obec from the next one."""

import operator
from dataclasses import dataclass, replace
from functools import cached_property

from pipeline.finance.scales import Band, Scale
from pipeline.query.analysis import GradeRule, YearsDetail
from pipeline.query.records import Grade, Method, Rating, Statement
from pipeline.wording.findings import band_text, is_excused, limits_of
from pipeline.wording.texts import Texts

_MOST_WEAK_POINTS = 3
"""Of a mean, in which nearly every indicator loses something."""
_LIGHTS = ["green", "amber", "red"]
_HOLDS = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le}
_OPPOSITE = {">": "<=", ">=": "<", "<": ">=", "<=": ">"}
_SIGNS = {">": ">", ">=": "≥", "<": "<", "<=": "≤"}


def indexed(scale: Scale, factor: float | None) -> Scale:
    """With the bounds that hold for one obec and year, in whole crowns."""
    if factor is None:
        return scale

    def moved(bound: float | None) -> float | None:
        return None if bound is None else round(bound * factor)

    bands = [
        replace(one, lower_bound=moved(one.lower_bound), upper_bound=moved(one.upper_bound)) for one in scale.bands
    ]
    return Scale(scale.indicator, bands)


def weight_in_band(details: list[YearsDetail], band: str) -> float:
    return sum(detail.weight or 0 for detail in details if detail.grade == band)


def band_name(method: Method, grade: str | None, points: float | None, t: Texts) -> str:
    """Its points where they are the score's own units, and else its light or letter."""
    if method.combination == "weighted_mean" and points is not None:
        return t("points", points)
    return t(grade) if grade in _LIGHTS else grade or t("no_band")


def _light_rank(light: str | None) -> int:
    return _LIGHTS.index(light) if light in _LIGHTS else 0


@dataclass(frozen=True)
class Grading:
    """One method's judgement of one obec-year."""

    method: Method
    grades: list[Grade]
    """In the order in which they are tried."""
    rules: list[GradeRule]
    rating: Rating
    statement: Statement
    marks: list[tuple[Scale, YearsDetail]]
    t: Texts

    @cached_property
    def _from_the_best(self) -> list[Grade]:
        """Without lights, a higher score is taken to be better."""
        if all(grade.light for grade in self.grades):
            return sorted(self.grades, key=lambda grade: _light_rank(grade.light))
        return self.grades

    @property
    def _earned(self) -> Grade | None:
        return next((grade for grade in self.grades if grade.grade == self.rating.grade), None)

    def _rules_of(self, grade: Grade) -> list[GradeRule]:
        return [rule for rule in self.rules if rule.grade == grade.grade]

    def _measured(self, measure: str) -> float:
        if measure == "score":
            return round(self.rating.score or 0, 9)
        return weight_in_band([detail for _, detail in self.marks], measure.removeprefix("weight_"))

    def _condition(self, rule: GradeRule) -> str:
        t = self.t
        if rule.measure != "score":
            measure = t("measure_weight", rule.measure.removeprefix("weight_"))
        else:
            measure = t("measure_breaches" if self.method.combination == "count" else "score")
        sign = "=" if (rule.comparison, rule.threshold) == ("<=", 0) else _SIGNS[rule.comparison]
        return t.with_unit(t.with_unit(measure, sign), t.short(rule.threshold))

    @property
    def scale_of_grades(self) -> str | None:
        described = []
        for grade in self.grades:
            conditions = f" {self.t('and')} ".join(map(self._condition, self._rules_of(grade)))
            described.append(f"{self.t('quoted', self.t.name(grade))}: {conditions or self.t('otherwise')}")
        return self.t("grade_scale", "; ".join(described)) if described else None

    def _next_grade(self, earned: Grade) -> str:
        t = self.t
        place = self._from_the_best.index(earned)
        if place == 0:
            return t("grade_is_best")
        target = self._from_the_best[place - 1]
        needed = self._rules_of(target)
        if self.grades.index(earned) < self.grades.index(target):
            # Its present grade is tried first, so that must stop applying.
            needed += [replace(rule, comparison=_OPPOSITE[rule.comparison]) for rule in self._rules_of(earned)]
        unmet = []
        for rule in needed:
            measured = self._measured(rule.measure)
            if not _HOLDS[rule.comparison](measured, rule.threshold):
                unmet.append(t("grade_unmet", condition=self._condition(rule), has=t.short(measured)))
        return t("grade_next", grade=t("quoted", t.name(target)), needs="; ".join(unmet))

    @property
    def sentences(self) -> list[str]:
        t = self.t
        rating = self.rating
        if rating.score is None:
            return [t("grade_unrated", year=rating.year, reason=t(f"status_{rating.status}"))]
        if (earned := self._earned) is None:
            key = "grade_red_lights" if self.method.combination == "count" else "grade_score_only"
            return [t(key, year=rating.year, score=t.short(rating.score))]
        result = t("grade_is", year=rating.year, grade=t("quoted", t.name(earned)), score=t.short(rating.score))
        meaning = t.choose(earned.meaning_cs, earned.meaning_en)
        return [sentence for sentence in (result, meaning, self._next_grade(earned)) if sentence]

    def _merit(self, points: float | None, light: str | None) -> tuple[float, int]:
        """The higher the better."""
        is_last_best = len(self.grades) > 1 and self._from_the_best[0] == self.grades[-1]
        fewer_is_better = self.method.combination == "count" or is_last_best
        return (points or 0) * (-1 if fewer_is_better else 1), -_light_rank(light)

    def _band_merit(self, band: Band) -> tuple[float, int]:
        return self._merit(band.points, band.light)

    def _weak_point(self, scale: Scale, detail: YearsDetail, better: list[Band]) -> str:
        t = self.t
        indicator = scale.indicator
        if self.method.method == "msk" and is_excused(indicator.indicator, self.statement):
            return t("weak_point_excused", t.name(indicator))
        by_points = indicator.averaging == "points"
        target = (max if by_points else min)(better, key=self._band_merit)
        return t(
            "weak_point_by_points" if by_points else "weak_point",
            name=t.name(indicator),
            value=t.value(detail.value, detail.status, indicator.unit, limits_of(scale)),
            has=band_name(self.method, detail.grade, detail.points, t),
            better=band_name(self.method, target.grade, target.points, t),
            range=t.with_unit(band_text(target, t), "" if target.needs_reserves else t.unit(indicator.unit)),
        )

    @property
    def weak_points(self) -> list[str]:
        """The indicators that cost it most, each with the band that would do better."""
        found = []
        for unmoved, detail in self.marks:
            scale = indexed(unmoved, detail.index_factor)
            if detail.points is None or not detail.weight:
                continue
            light = next((band.light for band in scale.bands if band.grade == detail.grade), None)
            merit = self._merit(detail.points, light)
            lost = detail.weight * (max(map(self._band_merit, scale.bands))[0] - merit[0])
            if lost > 0:
                better = [band for band in scale.bands if self._band_merit(band) > merit]
                # In a sum of bands, the worst band decides the grade.
                rank = _light_rank(light) if self.method.combination == "weighted_sum" else 0
                found.append((-rank, -lost, self._weak_point(scale, detail, better)))
        most = _MOST_WEAK_POINTS if self.method.combination == "weighted_mean" else None
        return [sentence for _, _, sentence in sorted(found)[:most]]
