"""Everything that `show` and a report say, read for many obce at once so that a whole site takes few queries."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from pipeline.read.loan_book import OPEN_LOANS
from pipeline.read.prices import Prices
from pipeline.read.reader import Obec, Reader, Row
from pipeline.read.scales import Scale, debt_scales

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
_THEN = f"{_MINE} and year in (select year from chosen) and (ico, year) in (select ico, year from chosen)"
_REGISTER = (
    "(ico, {}) in (select ico, (select max(year) from fct_loan as held where held.year <= chosen.year) from chosen)"
)
_QUERIES = {
    "statements": f"from fct_statement where {_MINE} order by year",
    "ratings": f"from fct_rating where {_MINE} order by year",
    "marks": f"from fct_rating_detail where {_THEN}",
    "debt_rule": f"from fct_debt_rule where {_MINE} order by year",
    "watch": f"from fct_watch where {_THEN} order by rule, subject",
    "issues": f"from fct_data_issue where {_MINE} order by year desc, issue, subject",
    "warnings": f"from fct_warning where {_THEN} order by event",
    "forecast": f"""from fct_outlook where {_MINE} and base_year in (select year from chosen)
        and (ico, base_year) in (select ico, year from chosen) order by year""",
    "history": f"select ico, year, size_band, {', '.join(CHARTS)} from obec_year where {_MINE} order by year",
    "spending": f"""
        select ico, left(paragraph, 2) as section, sum(actual) as amount from fct_budget_line
        where {_THEN} and item between '5000' and '6999' and not is_internal
        group by all having amount != 0 order by amount desc, section""",
    "peers": """
        select nearest.ico, peer_ico, name, okres, population, revenue_per_capita, debt_per_capita, simu_grade
        from fct_nearest_peer as nearest
        semi join chosen using (ico, year)
        join obec_year as peer on peer.ico = nearest.peer_ico and peer.year = nearest.year
        order by rank""",
    "running": "from fct_interim where (ico, year) in (select ico, year + 1 from chosen)",
    "loans": OPEN_LOANS.format(_REGISTER.format("loan.year")),
    "schedule": f"from fct_debt_schedule where {_REGISTER.format('base_year')} order by year",
}
FOR_THE_TERMINAL = ("statements", "ratings", "marks", "debt_rule", "watch", "issues", "warnings", "forecast")


@dataclass(frozen=True)
class ObecData:
    obec: Obec
    year: int
    rows: dict[str, list[Row]]
    """By the names of the queries above. An older warehouse has no rows for the tables that it lacks."""

    def of_year(self, name: str) -> Row:
        return next(row for row in self.rows[name] if row["year"] == self.year)

    def rating(self, method: str) -> Row:
        return next(row for row in self.rows["ratings"] if (row["year"], row["method"]) == (self.year, method))


def read_obce(warehouse: Reader, years: dict[Obec, int], names: Collection[str] = _QUERIES) -> list[ObecData]:
    found: dict[str, dict[str, list[Row]]] = {obec.ico: {name: [] for name in names} for obec in years}
    warehouse.connection.execute(
        "create or replace temporary table chosen as select unnest(?::varchar[]) as ico, unnest(?::integer[]) as year",
        [list(found), list(years.values())],
    )
    for name in names:
        if set(re.findall(r"fct_\w+", _QUERIES[name])) <= warehouse.tables:
            for row in warehouse.rows(_QUERIES[name]):
                found[row["ico"]][name].append(row)
    return [ObecData(obec, year, found[obec.ico]) for obec, year in years.items()]


class Reference:
    """What is the same for every obec."""

    def __init__(self, warehouse: Reader, prices: str = "nominal") -> None:
        self._rows, self._tables = warehouse.rows, warehouse.tables
        self.is_demo, self.built_at = warehouse.is_demo, warehouse.built_at
        self.prices = Prices.read(warehouse, prices)
        self.debt_scales: list[Scale] = debt_scales(warehouse)
        self.methods = {row["method"]: row for row in self._rows("from dim_method order by position")}
        self.grades = {(row["method"], row["grade"]): row for row in self._rows("from dim_grade order by position")}
        self.indicators = {
            (row["method"], row["indicator"]): row
            for row in self._rows(
                """select used.*, indicator_group, codes from dim_method_indicator as used
                join dim_method using (method) left join dim_indicator using (indicator)
                order by dim_method.position, used.position"""
            )
        }
        self.bands: dict[tuple[str, str], list[Row]] = defaultdict(list)
        for band in self._rows("from dim_band order by position"):
            self.bands[band["method"], band["indicator"]].append(band)

    @cached_property
    def files(self) -> list[Row]:
        return self._rows("from dim_source_file where coalesce(month, 12) = 12 order by source")

    @cached_property
    def loan_years(self) -> list[int]:
        return (
            [row["year"] for row in self._rows("select distinct year from fct_loan")]
            if "fct_loan" in self._tables
            else []
        )

    @cached_property
    def quartiles(self) -> dict[tuple[int, str, str], Row]:
        rows = self._rows("from fct_peer_quartile where area = 'CZ' and indicator in ?", [list(CHARTS)])
        return {(row["year"], row["indicator"], row["size_band"]): row for row in rows if row["median"] is not None}

    def marks(self, data: ObecData, *methods: str) -> list[Row]:
        """The obec's marks by these methods, each with its indicator, its bands from the best, and its meaning."""
        found, marks = {(row["method"], row["indicator"]): row for row in data.rows["marks"]}, []
        for key, indicator in self.indicators.items():
            if key[0] in methods and key in found:
                band = next((band for band in self.bands[key] if band["grade"] == found[key]["grade"]), {})
                meanings = {column: band.get(column) for column in ("meaning_cs", "meaning_en")}
                best_first = sorted(self.bands[key], key=lambda band: {"green": 0, "amber": 1}.get(band["light"], 2))
                marks.append(indicator | found[key] | meanings | {"bands": best_first})
        return marks
