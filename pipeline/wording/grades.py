"""What a method's grade means, and what keeps an obec from the next one."""

import operator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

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
    def _direction(self) -> int | None:
        """1 if more points are better, and -1 if fewer are. The lights tell, and it is None if they disagree."""
        from_the_most_points = [[grade.light for grade in self.grades]] if self.method.is_user_method else []
        for scale, _ in self.marks:
            by_points = {band.points or 0: band.light for band in scale.bands if band.light in ("green", "red")}
            from_the_most_points.append([by_points[points] for points in sorted(by_points, reverse=True)])
        directions = set()
        for lights in from_the_most_points:
            ranks = [_light_rank(light) for light in lights if light]
            directions |= {1 if first < second else -1 for first, second in pairwise(ranks) if first != second}
        return None if len(directions) > 1 else next(iter(directions), 1)

    @property
    def _from_the_best(self) -> list[Grade]:
        if self.method.combination == "weighted_sum":  # Its grades follow the bands, and not the score.
            return sorted(self.grades, key=lambda grade: _light_rank(grade.light))
        return self.grades if self._direction == 1 else self.grades[::-1]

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
        if self._direction is None:
            return ""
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

    def _is_excused(self, scale: Scale, detail: YearsDetail) -> bool:
        is_red_light = self.method.combination == "count" and detail.grade == "red"
        return is_red_light and is_excused(scale.indicator.indicator, self.statement)

    @property
    def _why_unrated(self) -> str:
        needs_all_points = self.method.combination == "weighted_mean"
        lacking = [
            scale.indicator
            for scale, detail in self.marks
            if detail.status == "missing_input" or (needs_all_points and detail.points is None)
        ]
        return self.t("grade_unrated", year=self.rating.year, indicators=self.t.names(lacking))

    @property
    def sentences(self) -> list[str]:
        t = self.t
        rating = self.rating
        if rating.score is None:
            return [self._why_unrated]
        if earned := self._earned:
            result = t("grade_is", year=rating.year, grade=t("quoted", t.name(earned)), score=t.short(rating.score))
            found = [result, t.choose(earned.meaning_cs, earned.meaning_en), self._next_grade(earned)]
        else:
            key = "grade_red_lights" if self.method.combination == "count" else "grade_score_only"
            found = [t(key, year=rating.year, score=t.short(rating.score))]
        if excused := sum(self._is_excused(scale, detail) for scale, detail in self.marks):
            found.append(t("grade_excused", excused))
        return [sentence for sentence in found if sentence]

    def _merit(self, points: float | None, light: str | None) -> tuple[float, int]:
        """The higher the better."""
        return (points or 0) * (self._direction or 0), -_light_rank(light)

    def _band_merit(self, band: Band) -> tuple[float, int]:
        return self._merit(band.points, band.light)

    def _weak_point(self, scale: Scale, detail: YearsDetail, better: list[Band]) -> str:
        t = self.t
        indicator = scale.indicator
        has = band_name(self.method, detail.grade, detail.points, t)
        if detail.status == "never_repaid":
            return t("weak_point_never", name=t.name(indicator), has=has, years=self.method.window_years)
        by_points = indicator.averaging == "points"
        value = t.value(detail.value, detail.status, indicator.unit, limits_of(scale))
        if detail.value is None and not by_points:
            return t("weak_point_undefined", name=t.name(indicator), value=value, has=has)
        target = (max if by_points else min)(better, key=self._band_merit)
        if detail.value is not None and not by_points:
            is_above = target.lower_bound is not None and target.lower_bound >= detail.value
            target = replace(target, upper_bound=None) if is_above else replace(target, lower_bound=None)
        return t(
            f"weak_point_{indicator.averaging or 'year'}",
            name=t.name(indicator),
            value=value,
            has=has,
            better=band_name(self.method, target.grade, target.points, t),
            range=t.with_unit(band_text(target, t), "" if target.needs_reserves else t.unit(indicator.unit)),
        )

    @property
    def weak_points(self) -> list[str]:
        """The indicators that cost it most, each with what the next band takes."""
        if self.rating.score is None or self._direction is None:
            return []
        is_mean = self.method.combination == "weighted_mean"
        total_weight = sum(detail.weight or 0 for _, detail in self.marks)
        found = []
        for unmoved, detail in self.marks:
            scale = indexed(unmoved, detail.index_factor)
            if detail.points is None or not detail.weight or self._is_excused(scale, detail):
                continue
            light = next((band.light for band in scale.bands if band.grade == detail.grade), None)
            merit = self._merit(detail.points, light)
            lost = detail.weight * (max(map(self._band_merit, scale.bands))[0] - merit[0])
            if lost > 0:
                better = [band for band in scale.bands if self._band_merit(band) > merit]
                sentence = self._weak_point(scale, detail, better)
                if is_mean:
                    sentence += f" {self.t('weak_point_cost', self.t.short(lost / total_weight))}"
                # In a sum of bands, the worst band decides the grade.
                found.append((0 if is_mean else -_light_rank(light), -lost, sentence))
        return [sentence for _, _, sentence in sorted(found)[: _MOST_WEAK_POINTS if is_mean else None]]
