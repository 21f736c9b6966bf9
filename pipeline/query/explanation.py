"""Tracing a value back: from an indicator to its facts, their lines, and the files that those came from."""

import re
from collections import defaultdict
from dataclasses import asdict, dataclass
from decimal import Decimal

from pipeline.core.addresses import public_address
from pipeline.core.dictionary import describe_table
from pipeline.query.answers import Explanation
from pipeline.query.indicators import find_indicator
from pipeline.query.reader import Obec, Reader
from pipeline.query.results import frame_of
from pipeline.query.tables import Row

_MAPPED_LINES = """
    with rules as (
        from dim_fact_mapping where fact = $fact and $year between valid_from and coalesce(valid_to, 9999)
    ),
    amounts as (
        select 'item ' || item as code, named.name, floor_group,
            sign * case measure when 'actual' then actual when 'approved' then approved else amended end as amount
        from fct_budget_line as lines
        join rules on statement = 'budget' and starts_with(item, rules.code)
        left join dim_item_year as named using (year, item)
        where ico = $ico and year = $year and not lines.is_internal
        union all
        select code_kind || ' ' || code, dim_line.name, floor_group, sign * if(measure = 'gross', gross, net)
        from fct_balance_line as lines
        join rules on statement = 'balance' and code = if(code_kind = 'line', line, account)
        left join dim_line using (statement, year, line)
        where ico = $ico and year = $year
        union all
        select 'account ' || code || ', ' || measure, dim_line.name, floor_group,
            sign * if(measure = 'main', main, business)
        from fct_income_line as lines
        join rules on statement = 'income' and code = account
        left join dim_line using (statement, year, line)
        where ico = $ico and year = $year
    )
    select code, name, floor_group, sum(amount) as amount from amounts
    group by all having sum(amount) != 0 order by floor_group nulls first, code
"""


@dataclass(frozen=True)
class Part:
    code: str
    name: str | None
    amount: Decimal | None


@dataclass(frozen=True)
class Fact:
    name: str
    description: str
    value: Decimal | int | None
    parts: list[Part]
    """They add up to the value, except for a mean."""
    files: list[Row]


def _mapped_parts(warehouse: Reader, key: dict[str, object], fact: str) -> list[Part]:
    rows = warehouse.rows(_MAPPED_LINES, key | {"fact": fact})
    parts = [Part(row["code"], row["name"], row["amount"]) for row in rows]
    group_totals: dict[str, Decimal] = defaultdict(Decimal)
    for row in rows:
        if row["floor_group"]:
            group_totals[row["floor_group"]] += row["amount"]
    for group, total in group_totals.items():
        if total < 0:
            parts.append(Part(group, "more was borrowed than repaid, which counts as 0", -total))
    return parts


@dataclass(frozen=True)
class _Origin:
    parts: list[Part]
    source: str
    """As in dim_source_file."""
    years: list[int]
    """Of that source's files."""


def _population_source(warehouse: Reader, key: dict[str, object]) -> str:
    counted = warehouse.rows("select source from fct_population where ico = $ico and year = $year", key)
    if not counted:
        return "register"
    return "lexicon" if counted[0]["source"] == "lexicon" else "population"


def _trace(warehouse: Reader, obec: Obec, year: int, fact: str) -> _Origin:
    key: dict[str, object] = {"ico": obec.ico, "year": year}
    if fact == "population":
        return _Origin([], _population_source(warehouse, key), [year])
    if fact == "mean_revenue_4y":
        years = list(range(year - 3, year + 1))
        rows = warehouse.rows("select year, total_revenue from fct_statement where ico = ?", [obec.ico])
        revenue = {row["year"]: row["total_revenue"] for row in rows}
        parts = [Part(f"year {one}", "total_revenue", revenue.get(one)) for one in years]
        return _Origin(parts, "budget", years)
    if fact.startswith("organisations_"):
        rows = warehouse.rows("from fct_organisation where ico = $ico and year = $year order by organisation_ico", key)
        column = fact.removeprefix("organisations_")
        parts = [Part(f"IČO {row['organisation_ico']}", row["name"], row[column]) for row in rows]
        return _Origin(parts, "balance", [year])
    source = warehouse.rows("select statement from dim_fact_mapping where fact = ?", [fact])[0]["statement"]
    return _Origin(_mapped_parts(warehouse, key, fact), source, [year])


def explain_facts(warehouse: Reader, obec: Obec, year: int, formula: str) -> list[Fact]:
    (statement,) = warehouse.rows("from fct_statement where ico = ? and year = ?", [obec.ico, year])
    columns = describe_table(warehouse.stored, "fct_statement").columns
    descriptions = {column.name: column.description or "" for column in columns}
    facts = []
    for name in dict.fromkeys(word for word in re.findall(r"\w+", formula) if word in statement):
        origin = _trace(warehouse, obec, year, name)
        files = warehouse.rows(
            "from dim_source_file where source = ? and (year is null or year in ?) and coalesce(month, 12) = 12",
            [origin.source, origin.years],
        )
        # The warehouse may be of a release that kept any address.
        files = [file | {"address": public_address(file["address"], file["file_name"])} for file in files]
        # A missing mean still shows its years, since they tell which one is lacking.
        is_known = statement[name] is not None or name == "mean_revenue_4y"
        facts.append(Fact(name, descriptions[name], statement[name], origin.parts if is_known else [], files))
    return facts


def _bands(warehouse: Reader, key: dict[str, object], formula: str) -> list[Row]:
    """How each method judged it. Of several bands with the same points, the one that holds the value is taken."""
    return warehouse.rows(
        """select detail.*, dim_method.name_cs, dim_method.name_en, used.averaging, combination,
            band.* exclude (method, indicator, grade, points),
            value between coalesce(lower_bound, value) and coalesce(upper_bound, value) as holds_value
        from fct_rating_detail as detail
        join dim_method using (method)
        join dim_method_indicator as used using (method, indicator)
        left join dim_band as band
            on (band.method, band.indicator, band.points) = (detail.method, detail.indicator, detail.points)
            and band.grade is not distinct from detail.grade
        where ico = $ico and year = $year and detail.indicator = $indicator
            and (used.formula = $formula or not is_user_method)
        qualify row_number() over (partition by detail.method order by holds_value desc) = 1
        order by dim_method.position""",
        key | {"formula": formula},
    )


def explain(warehouse: Reader, obec: Obec, name: str, year: int | None) -> Explanation:
    indicator = find_indicator(warehouse, name)
    year = warehouse.filed_year(obec, year)
    key: dict[str, object] = {"ico": obec.ico, "year": year, "indicator": indicator["indicator"]}
    bands = _bands(warehouse, key, indicator["formula"])
    facts = explain_facts(warehouse, obec, year, indicator["formula"])
    # A user's own indicator has its value only in the details of its rating.
    built_in = warehouse.rows("from fct_indicator where ico = $ico and year = $year and indicator = $indicator", key)
    result = built_in[0] if built_in else bands[0]
    peers = warehouse.rows(
        """select *, if(area = 'CZ', national_percentile, kraj_percentile) as percentile
        from fct_percentile join fct_peer_quartile using (year, indicator, size_band)
        where ico = $ico and year = $year and indicator = $indicator
            and area in ('CZ', kraj_code) and percentile is not null
        order by area""",
        key,
    )
    fact_rows: list[Row] = []
    part_rows: list[Row] = []
    file_rows: list[Row] = []
    for fact in facts:
        value = None if fact.value is None else Decimal(fact.value)
        fact_rows.append({"fact": fact.name, "description": fact.description, "value": value})
        part_rows += [{"fact": fact.name, **asdict(part)} for part in fact.parts]
        file_rows += [{"fact": fact.name, **file} for file in fact.files]
    return Explanation(
        obec=obec,
        year=year,
        indicator=indicator["indicator"],
        name_cs=indicator["name_cs"],
        name_en=indicator["name_en"],
        codes=(indicator["codes"] or "").split(),
        formula=indicator["formula"],
        unit=indicator["unit"],
        better=indicator["better"],
        value=result["value"],
        status=result["status"],
        facts=frame_of(fact_rows, "fact value description"),
        parts=frame_of(part_rows, "fact code name amount"),
        files=frame_of(file_rows, "fact file_name sha256 fetched_at address"),
        peers=frame_of(peers, "size_band area peers percentile lower_quartile median upper_quartile"),
        bands=frame_of(
            bands,
            """method name_cs name_en value status grade light points years_used averaging combination band lower_bound
            includes_lower upper_bound includes_upper needs_reserves meaning_cs meaning_en""",
        ),
    )
