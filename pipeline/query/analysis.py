"""All that the analysis of one obec over several years rests on."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import TypeVar

from pipeline.core.settings import FEWEST_PEERS
from pipeline.core.text import year_ranges
from pipeline.errors import ObceError
from pipeline.finance.money import Money
from pipeline.finance.topics import Budgets
from pipeline.query.reader import Obec, Reader
from pipeline.query.records import DataIssue, Quartiles, Rating, RatingDetail, Statement
from pipeline.query.topics import LINES_WITH_TOPICS, read_budgets

USUAL_YEARS = 7
_TABLES = """fct_topic dim_topic dim_item_year dim_paragraph_year dim_grade_rule fct_budget_line fct_balance_line
    dim_line dim_fact_mapping fct_organisation fct_indicator fct_rating fct_rating_detail fct_peer_quartile fct_cluster
    fct_cluster_profile fct_data_issue obec_year dim_source_file""".split()  # noqa: SIM905
_OF_THE_OBEC = "where ico = $ico and year between $first and $last"
_WITH_THE_YEAR_BEFORE = "where ico = $ico and year between $first - 1 and $last"

_PEERS = f"""
    with own as (select year, size_band from obec_year {_OF_THE_OBEC})
    select null as method, year, indicator, size_band, lower_quartile, upper_quartile
    from fct_peer_quartile semi join own using (year, size_band)
    where area = 'CZ' and median is not null
    union all
    -- Users' indicators have no stored quartiles.
    select method, year, indicator, size_band, quantile_cont(value, 0.25), quantile_cont(value, 0.75)
    from fct_rating_detail join obec_year using (ico, year) semi join own using (year, size_band)
    where method in (select method from dim_method where is_user_method)
    group by all having count(value) >= $fewest_peers"""

_CLUSTER_TRAITS = f"""
    select year, cluster, profile.obce, indicator, name_cs, name_en, unit, profile.median,
        peers.lower_quartile, peers.upper_quartile
    from (from fct_cluster {_OF_THE_OBEC} and algorithm = 'kmeans')
    join fct_cluster_profile as profile using (year, size_band, algorithm, cluster)
    join dim_indicator using (indicator)
    left join (from fct_peer_quartile where area = 'CZ') as peers using (year, size_band, indicator)
    order by year, position"""

Record = TypeVar("Record")


@dataclass(frozen=True, slots=True)
class BudgetLine:
    """Consolidated, with the names of its year."""

    year: int
    paragraph: str
    paragraph_name: str | None
    item: str
    item_name: str | None
    group_name: str | None
    meaning_since: int | None
    approved: Decimal
    amended: Decimal
    actual: Decimal


@dataclass(frozen=True, slots=True)
class PlannedTopic:
    """A row of fct_topic."""

    year: int
    topic: str
    approved: Money
    amended: Money
    actual: Money


@dataclass(frozen=True, slots=True)
class BalanceLine:
    year: int
    line: str
    account: str | None
    name: str | None
    net: Decimal
    previous_net: Decimal


@dataclass(frozen=True)
class Organisation:
    """A row of fct_organisation."""

    year: int
    organisation_ico: str
    name: str | None
    assets_gross: Money
    current_assets: Money
    cash: Money
    liabilities: Money
    short_term_liabilities: Money
    debt: Money


@dataclass(frozen=True)
class YearsDetail(RatingDetail):
    year: int
    year_points: float | None
    index_factor: float | None


@dataclass(frozen=True)
class YearsValue:
    """A row of fct_indicator."""

    year: int
    indicator: str
    value: float | None
    status: str


@dataclass(frozen=True)
class MethodsQuartiles(Quartiles):
    method: str | None
    """None for a built-in indicator, which is the same in every method."""


@dataclass(frozen=True)
class GradeRule:
    """A row of dim_grade_rule."""

    method: str
    grade: str
    measure: str
    comparison: str
    threshold: float


@dataclass(frozen=True)
class ClusterTrait:
    """One indicator of the obec's cluster, beside the middle half of its size band."""

    year: int
    cluster: int
    obce: int
    indicator: str
    name_cs: str
    name_en: str
    unit: str | None
    median: float
    lower_quartile: float | None
    upper_quartile: float | None


@dataclass(frozen=True)
class ObecYears:
    """Facts, budget lines and topics also have the year before the first, for its changes."""

    obec: Obec
    years: range
    facts: dict[int, dict[str, Money]]
    """By year and name, since a user's formula can name any. A year that was not filed is absent."""
    last_statement: Statement
    codes: dict[str, set[str]]
    """By fact, the items or accounts that it adds up."""
    budgets: Budgets
    topics: list[PlannedTopic]
    lines: list[BudgetLine]
    meanings: dict[tuple[str, int], int]
    """By item and year, since when a reused item has had its meaning."""
    balance_lines: list[BalanceLine]
    organisations: list[Organisation]
    ratings: dict[tuple[str, int], Rating]
    """By method and year."""
    details: dict[tuple[str, str, int], YearsDetail]
    """By method, indicator and year."""
    values: dict[tuple[str, int], YearsValue]
    """By indicator and year."""
    quartiles: dict[tuple[str | None, str, int], MethodsQuartiles]
    """By method, indicator and year."""
    grade_rules: list[GradeRule]
    cluster_traits: list[ClusterTrait]
    issues: list[DataIssue]

    @cached_property
    def filed_years(self) -> list[int]:
        return [year for year in self.years if year in self.facts]

    def fact(self, name: str) -> dict[int, Money]:
        return {year: facts[name] for year, facts in self.facts.items()}


def chosen_years(warehouse: Reader, obec: Obec, years: range | None) -> range:
    """By default the obec's last seven, as far as it filed them."""
    filed = warehouse.years(obec)
    last = warehouse.filed_year(obec)
    if years is None:
        return range(min(year for year in filed if year > last - USUAL_YEARS), last + 1)
    warehouse.require_years(years)
    if not set(years) & set(filed):
        raise ObceError(
            f"{obec} has no December budget statement for {year_ranges(years)}. It has {year_ranges(filed)}."
        )
    return years


def _read_codes(warehouse: Reader) -> dict[str, set[str]]:
    codes = defaultdict(set)
    for row in warehouse.rows("select fact, code from dim_fact_mapping where code_kind != 'line'"):
        codes[row["fact"]].add(row["code"])
    return dict(codes)


def read_obec_years(warehouse: Reader, obec: Obec, years: range | None) -> ObecYears:
    warehouse.require(*_TABLES)
    years = chosen_years(warehouse, obec, years)
    key: dict[str, object] = {"ico": obec.ico, "first": years[0], "last": years[-1]}

    def read(record: type[Record], query: str) -> list[Record]:
        return warehouse.records(record, query, key)

    facts = {}
    for row in warehouse.rows(f"select * exclude (ico) from fct_statement {_WITH_THE_YEAR_BEFORE} order by year", key):
        year = row.pop("year")
        facts[year] = {name: None if value is None else Decimal(value) for name, value in row.items()}
    statements = warehouse.records(Statement, "from fct_statement where ico = ?", [obec.ico])
    balance_lines = f"""select year, line, lines.account, name, net, previous_net from fct_balance_line as lines
        left join (from dim_line where statement = 'balance') using (year, line) {_OF_THE_OBEC} order by year, line"""
    reused = warehouse.rows("from dim_item_year where meaning_since is not null")
    quartiles = warehouse.records(MethodsQuartiles, _PEERS, key | {"fewest_peers": FEWEST_PEERS})
    return ObecYears(
        obec=obec,
        years=years,
        facts=facts,
        last_statement=next(one for one in statements if one.year == max(facts)),
        codes=_read_codes(warehouse),
        budgets=read_budgets(warehouse, {obec.ico: statements}, max(facts))[obec.ico],
        topics=read(PlannedTopic, f"from fct_topic {_WITH_THE_YEAR_BEFORE}"),
        lines=read(BudgetLine, f"from {LINES_WITH_TOPICS} {_WITH_THE_YEAR_BEFORE} order by year, item, paragraph"),
        meanings={(row["item"], row["year"]): row["meaning_since"] for row in reused},
        balance_lines=read(BalanceLine, balance_lines),
        organisations=read(Organisation, f"from fct_organisation {_OF_THE_OBEC} order by year"),
        ratings={(one.method, one.year): one for one in read(Rating, f"from fct_rating {_OF_THE_OBEC}")},
        details={
            (one.method, one.indicator, one.year): one
            for one in read(YearsDetail, f"from fct_rating_detail {_OF_THE_OBEC}")
        },
        values={(one.indicator, one.year): one for one in read(YearsValue, f"from fct_indicator {_OF_THE_OBEC}")},
        quartiles={(one.method, one.indicator, one.year): one for one in quartiles},
        grade_rules=warehouse.records(GradeRule, "from dim_grade_rule where measure is not null"),
        cluster_traits=read(ClusterTrait, _CLUSTER_TRAITS),
        issues=read(DataIssue, f"from fct_data_issue {_OF_THE_OBEC} order by year, issue, subject"),
    )
