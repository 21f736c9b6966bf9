"""Rank points: among a few chosen obce, each indicator of Pavlas gives the best the most points."""

from itertools import product

from pipeline.errors import ObceError
from pipeline.query.answers import Comparison
from pipeline.query.reader import Obec, Reader
from pipeline.query.results import frame_of
from pipeline.query.tables import Row


def rank_points(values: list[float], higher_is_better: bool) -> list[int]:
    """N for the best of N, and 1 for the worst. Ties share the higher."""
    points = []
    for value in values:
        not_better = [other for other in values if (other <= value if higher_is_better else other >= value)]
        points.append(len(not_better))
    return points


def _years(warehouse: Reader, obce: list[Obec], years: list[int]) -> list[int]:
    """Those given, which every obec must have filed, or else the latest that all of them did."""
    if years:
        warehouse.require_years(years)
        for year in years:
            for obec in obce:
                warehouse.filed_year(obec, year)  # It raises for one that did not.
        return years
    filed = [set(warehouse.years(obec)) for obec in obce]
    common = set.intersection(*filed) if filed else set()
    if not common:
        raise ObceError("There is no year for which all these obce have a December budget statement.")
    return [min(warehouse.latest_of(common, obec.ico) or 0 for obec in obce)]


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
    usable = []
    dropped = []
    for indicator in candidates:
        if all((obec.ico, year, indicator["indicator"]) in values for obec, year in product(obce, years)):
            usable.append(indicator)
        else:
            dropped.append(indicator)

    point_rows: list[Row] = []
    total_rows: list[Row] = []
    for year in years:
        totals = dict.fromkeys(obce, 0)
        for indicator in usable:
            found = [values[obec.ico, year, indicator["indicator"]] for obec in obce]
            earned = rank_points(found, higher_is_better=indicator["better"] == "higher")
            for obec, value, points in zip(obce, found, earned, strict=True):
                totals[obec] += points
                mark = {"year": year, "ico": obec.ico, "name": obec.name, "value": value, "points": points}
                point_rows.append(indicator | mark)
        total_rows += [{"year": year, "ico": obec.ico, "name": obec.name, "points": totals[obec]} for obec in obce]
    return Comparison(
        obce,
        narrow,
        frame_of(total_rows, "year ico name points"),
        frame_of(point_rows, "year ico name indicator value points unit name_cs name_en"),
        frame_of(dropped, "indicator name_cs name_en"),
    )
