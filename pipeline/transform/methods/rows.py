"""Users' methods as rows shaped like the rating seeds, so that the same models rate by both."""

from dataclasses import dataclass

from pipeline.transform.methods.user_method import UserIndicator, UserMethod


@dataclass(frozen=True)
class MethodRow:
    method: str
    name_cs: str | None
    name_en: str | None
    description: str | None
    file_name: str
    has_grade: bool


@dataclass(frozen=True)
class IndicatorRow:
    method: str
    position: int
    indicator: str
    input: str
    scale: str
    weight: float
    name_cs: str | None
    name_en: str | None
    unit: str | None
    formula: str | None
    zero_denominator_band: str | None
    negative_denominator_band: str | None
    value_sql: str | None
    status_sql: str | None


@dataclass(frozen=True)
class BandRow:
    scale: str
    position: int
    band: str
    comparison: str | None
    threshold: float | None
    grade: str | None
    points: float
    meaning_cs: str | None
    meaning_en: str | None


@dataclass(frozen=True)
class GradeRow:
    method: str
    position: int
    grade: str
    light: str | None
    comparison: str | None
    threshold: float | None


def _scale_name(method: UserMethod, indicator: UserIndicator) -> str:
    return f"{method.name}.{indicator.name}"


def method_rows(methods: list[UserMethod]) -> list[MethodRow]:
    rows = []
    for method in methods:
        row = MethodRow(
            method=method.name,
            name_cs=method.titles.czech,
            name_en=method.titles.english,
            description=method.description,
            file_name=method.file,
            has_grade=bool(method.grades),
        )
        rows.append(row)
    return rows


def indicator_rows(methods: list[UserMethod]) -> list[IndicatorRow]:
    rows = []
    for method in methods:
        for position, indicator in enumerate(method.indicators, 1):
            scale = _scale_name(method, indicator)
            formula = indicator.formula
            undefined_band = None if indicator.undefined_band is None else str(indicator.undefined_band)
            row = IndicatorRow(
                method=method.name,
                position=position,
                indicator=indicator.name,
                input=scale if formula else indicator.name,
                scale=scale,
                weight=indicator.weight,
                name_cs=indicator.titles.czech,
                name_en=indicator.titles.english,
                unit=indicator.unit,
                formula=indicator.formula_text,
                zero_denominator_band=undefined_band,
                negative_denominator_band=undefined_band,
                value_sql=formula.value_sql if formula else None,
                status_sql=formula.status_sql if formula else None,
            )
            rows.append(row)
    return rows


def band_rows(methods: list[UserMethod]) -> list[BandRow]:
    rows = []
    for method in methods:
        for indicator in method.indicators:
            for position, band in enumerate(indicator.bands, 1):
                row = BandRow(
                    scale=_scale_name(method, indicator),
                    position=position,
                    band=str(position),
                    comparison=band.start.comparison if band.start else None,
                    threshold=band.start.threshold if band.start else None,
                    grade=band.light,
                    points=band.points,
                    meaning_cs=band.meaning,
                    meaning_en=band.meaning,
                )
                rows.append(row)
    return rows


def grade_rows(methods: list[UserMethod]) -> list[GradeRow]:
    rows = []
    for method in methods:
        # Grades are tried from the highest down.
        for position, grade in enumerate(reversed(method.grades), 1):
            row = GradeRow(
                method=method.name,
                position=position,
                grade=grade.name,
                light=grade.light,
                comparison=grade.start.comparison if grade.start else None,
                threshold=grade.start.threshold if grade.start else None,
            )
            rows.append(row)
    return rows
