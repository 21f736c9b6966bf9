"""Rank points: among a few chosen obce, each indicator of Pavlas gives the best the most points."""

from pipeline.errors import ObceError
from pipeline.query.answers import Comparison
from pipeline.query.reader import Obec, Reader
from pipeline.query.results import frame_of
from pipeline.query.tables import Row


def rank_points(values: list[float], higher_is_better: bool) -> list[int]:
    """N for the best of N, and 1 for the worst. Ties share the higher."""
    sign = 1 if higher_is_better else -1
    return [sum(sign * other <= sign * value for other in values) for value in values]


def _years(warehouse: Reader, obce: list[Obec], years: list[int]) -> list[int]:
    if years:
        warehouse.require_years(years)
        return [year for year in years if all(warehouse.filed_year(obec, year) for obec in obce)]
    if not obce or not (common := set.intersection(*(set(warehouse.years(obec)) for obec in obce))):
        raise ObceError("There is no year for which all these obce have a December budget statement.")
    return [max(common)]


def compare(warehouse: Reader, obce: list[Obec], years: list[int], narrow: bool = False) -> Comparison:
    years = _years(warehouse, obce, years)
    candidates = warehouse.rows(
        """select dim_indicator.* from dim_method_indicator as used join dim_indicator using (indicator)
        where method = ? order by used.position""",
        ["pavlas_narrow" if narrow else "pavlas"],
    )
    rows = warehouse.rows(
        "select ico, year, indicator, value from fct_indicator where ico in ? and year in ? and value is not null",
        [[obec.ico for obec in obce], years],
    )
    values = {(row["ico"], row["year"], row["indicator"]): row["value"] for row in rows}
    usable = [row for row in candidates if all((o.ico, y, row["indicator"]) in values for o in obce for y in years)]
    points: list[Row] = []
    totals: list[Row] = []
    for year in years:
        theirs: list[Row] = [{"ico": obec.ico, "name": obec.name, "year": year, "points": 0} for obec in obce]
        for indicator in usable:
            found = [values[obec.ico, year, indicator["indicator"]] for obec in obce]
            for total, value, rank in zip(
                theirs, found, rank_points(found, indicator["better"] == "higher"), strict=True
            ):
                points.append(indicator | total | {"value": value, "points": rank})
                total["points"] += rank
        totals += theirs
    return Comparison(
        obce,
        narrow,
        frame_of(totals, "year ico name points"),
        frame_of(points, "year ico name indicator value points unit name_cs name_en"),
        frame_of([row for row in candidates if row not in usable], "indicator name_cs name_en"),
    )
