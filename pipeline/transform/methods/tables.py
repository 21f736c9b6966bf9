"""Users' methods as rows shaped like the rating seeds, so that the same models rate by both."""

from pipeline.transform.methods.user_method import Start, UserMethod

USER_TABLES = {
    "user_method": """method varchar, name_cs varchar, name_en varchar, description varchar, file_name varchar,
        has_grade boolean""",
    "user_indicator": """method varchar, position integer, indicator varchar, input varchar, scale varchar,
        weight double, name_cs varchar, name_en varchar, unit varchar, formula varchar,
        zero_denominator_band varchar, negative_denominator_band varchar, value_sql varchar, status_sql varchar""",
    "user_band": """scale varchar, position integer, band varchar, comparison varchar, threshold double,
        grade varchar, points double, meaning_cs varchar, meaning_en varchar""",
    "user_grade": """method varchar, position integer, grade varchar, light varchar,
        comparison varchar, threshold double""",
}


def _condition(start: Start | None) -> tuple[str | None, float | None]:
    return (start.comparison, start.threshold) if start else (None, None)


def user_rows(methods: list[UserMethod]) -> dict[str, list[tuple[object, ...]]]:
    rows: dict[str, list[tuple[object, ...]]] = {table: [] for table in USER_TABLES}
    for method in methods:
        rows["user_method"].append((method.name, *method.titles, method.description, method.file, bool(method.grades)))
        for position, indicator in enumerate(method.indicators, 1):
            scale, formula = f"{method.name}.{indicator.name}", indicator.formula
            identity = method.name, position, indicator.name, scale if formula else indicator.name, scale
            described = *indicator.titles, indicator.unit, indicator.formula_text
            undefined = indicator.undefined_band and str(indicator.undefined_band)
            sql = (formula.value_sql, formula.status_sql) if formula else (None, None)
            rows["user_indicator"].append((*identity, indicator.weight, *described, undefined, undefined, *sql))
            rows["user_band"] += [
                (scale, number, str(number), *_condition(band.start), band.light, band.points, *[band.meaning] * 2)
                for number, band in enumerate(indicator.bands, 1)
            ]
        # Grades are tried from the highest down.
        rows["user_grade"] += [
            (method.name, number, grade.name, grade.light, *_condition(grade.start))
            for number, grade in enumerate(reversed(method.grades), 1)
        ]
    return rows
