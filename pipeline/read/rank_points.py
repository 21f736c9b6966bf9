"""Rank points: among a few chosen obce, each indicator of Pavlas gives the best the most points."""

from dataclasses import dataclass

from pipeline.read.warehouse import Obec, Row, Warehouse


@dataclass(frozen=True)
class Comparison:
    indicators: list[Row]
    """Rows of dim_indicator that count."""
    dropped: list[Row]
    """Those without a value for some obec in some year."""
    values: dict[tuple[str, int, str], float]
    """By IČO, year and indicator, like `points`."""
    points: dict[tuple[str, int, str], int]

    def total(self, obec: Obec, year: int) -> int:
        return sum(self.points[obec.ico, year, indicator["indicator"]] for indicator in self.indicators)


def rank_points(values: list[float], higher_is_better: bool) -> list[int]:
    """N for the best of N, and 1 for the worst. Ties share the higher."""
    sign = 1 if higher_is_better else -1
    return [sum(sign * other <= sign * value for other in values) for value in values]


def compare(warehouse: Warehouse, obce: list[Obec], years: list[int], narrow: bool = False) -> Comparison:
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
    points: dict[tuple[str, int, str], int] = {}
    for indicator in usable:
        for year in years:
            keys = [(obec.ico, year, indicator["indicator"]) for obec in obce]
            ranks = rank_points([values[key] for key in keys], indicator["better"] == "higher")
            points |= dict(zip(keys, ranks, strict=True))
    return Comparison(usable, [row for row in candidates if row not in usable], values, points)
