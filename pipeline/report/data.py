"""Everything that a report shows, read for many obce at once so that a whole site takes few queries."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from pipeline.read.warehouse import Obec, Row, Warehouse
from pipeline.read.what_if import Scale, debt_scales

CHARTS = {
    "debt_rule_pct": "simu",
    "liabilities_to_assets_pct": "msk",
    "debt_service_pct": "msk",
    "operating_margin_pct": "msk",
    "reserves_months": "msk",
    "current_ratio": "msk",
}
"""The charted indicators, and the method whose bands lie behind each."""

_MINE = "ico in (select ico from chosen)"
_QUERIES = {
    "statements": f"from fct_statement where {_MINE} order by year",
    "history": f"select ico, year, size_band, {', '.join(CHARTS)} from obec_year where {_MINE} order by year",
    "ratings": f"from fct_rating where {_MINE} order by year",
    "lights": f"from fct_rating_detail semi join chosen using (ico, year) where {_MINE} and method in ('simu', 'msk')",
    "never_repaid": f"""
        from fct_rating_detail semi join chosen using (ico, year) where {_MINE} and status = 'never_repaid'""",
    "debt_rule": f"from fct_debt_rule where {_MINE} order by year",
    "watch": "from fct_watch semi join chosen using (ico, year) order by rule, subject",
    "issues": f"from fct_data_issue where {_MINE} order by year desc, issue, subject",
    "spending": f"""
        select ico, left(paragraph, 2) as section, sum(actual) as amount
        from fct_budget_line semi join chosen using (ico, year)
        where {_MINE} and item between '5000' and '6999' and not is_internal
        group by all having amount != 0 order by amount desc, section""",
    "peers": """
        select nearest.ico, peer_ico, name, okres, population, revenue_per_capita, debt_per_capita, simu_grade
        from fct_nearest_peer as nearest
        semi join chosen using (ico, year)
        join obec_year as peer on peer.ico = nearest.peer_ico and peer.year = nearest.year
        order by rank""",
}


@dataclass(frozen=True)
class ObecData:
    obec: Obec
    year: int
    rows: dict[str, list[Row]]
    """By the names of the queries above."""

    def of_year(self, name: str) -> Row:
        return next(row for row in self.rows[name] if row["year"] == self.year)


def read_obce(warehouse: Warehouse, years: dict[Obec, int]) -> list[ObecData]:
    found: dict[str, dict[str, list[Row]]] = {obec.ico: {name: [] for name in _QUERIES} for obec in years}
    warehouse.connection.execute(
        "create or replace temporary table chosen as select unnest(?::varchar[]) as ico, unnest(?::integer[]) as year",
        [list(found), list(years.values())],
    )
    for name, query in _QUERIES.items():
        for row in warehouse.rows(query):
            found[row["ico"]][name].append(row)
    return [ObecData(obec, year, found[obec.ico]) for obec, year in years.items()]


class Reference:
    """What is the same in every report."""

    def __init__(self, warehouse: Warehouse) -> None:
        self._rows = warehouse.rows
        self.is_demo, self.built_at = warehouse.is_demo, warehouse.built_at
        self.debt_scales: list[Scale] = debt_scales(warehouse)
        self.methods = self._rows("from dim_method order by position")
        self.grades = {(row["method"], row["grade"]): row for row in self._rows("from dim_grade order by position")}
        self.files = self._rows("from dim_source_file where coalesce(month, 12) = 12 order by source")
        self.indicators = {
            (row["method"], row["indicator"]): row
            for row in self._rows(
                """select used.*, indicator_group, codes from dim_method_indicator as used
                join dim_indicator using (indicator) where method in ('simu', 'msk')
                order by method desc, used.position"""
            )
        }
        self.bands: dict[tuple[str, str], list[Row]] = defaultdict(list)
        for band in self._rows("from dim_band order by position"):
            self.bands[band["method"], band["indicator"]].append(band)

    @cached_property
    def quartiles(self) -> dict[tuple[int, str, str], Row]:
        rows = self._rows("from fct_peer_quartile where area = 'CZ' and indicator in ?", [list(CHARTS)])
        return {(row["year"], row["indicator"], row["size_band"]): row for row in rows if row["median"] is not None}
