"""Tracing a value back: from an indicator to its facts, their lines, and the files that those came from."""

import difflib
import re
from dataclasses import dataclass
from decimal import Decimal

from pipeline.core.seeds import seed_rows
from pipeline.core.text import fold
from pipeline.errors import ObceError, quoted
from pipeline.read.warehouse import Obec, Row, Warehouse

_MAPPED_LINES = """
    with rules as (
        from dim_fact_mapping where fact = $fact and $year between valid_from and coalesce(valid_to, 9999)
    ),
    amounts as (
        select 'item ' || item as code, dim_item.name, floor_group,
            sign * case measure when 'actual' then actual when 'approved' then approved else amended end as amount
        from fct_budget_line as lines
        join rules on statement = 'budget' and starts_with(item, rules.code)
        left join dim_item using (item)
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


def find_indicator(warehouse: Warehouse, text: str) -> Row:
    """By its name, a study's code, or its Czech or English title. Users' indicators are found too."""
    indicators = warehouse.rows(
        """select indicator, codes, name_cs, name_en, unit, formula, better from dim_indicator
        union all
        select distinct indicator, null, name_cs, name_en, unit, formula, null from dim_method_indicator
        where indicator not in (select indicator from dim_indicator)"""
    )
    known: dict[str, Row] = {}
    for row in indicators:
        for alias in (row["indicator"], *(row["codes"] or "").split(), row["name_cs"], row["name_en"]):
            known.setdefault(fold(alias), row)
    if fold(text) in known:
        return known[fold(text)]
    if any(fold(text) in map(fold, (r["indicator"], r["name_cs"], r["name_en"])) for r in seed_rows("indicators")):
        raise ObceError(f"This warehouse is older than the indicator {quoted(text)}. Run `obce refresh` to add it.")
    close = dict.fromkeys(known[alias]["indicator"] for alias in difflib.get_close_matches(fold(text), known))
    hint = (
        f"Did you mean {' or '.join(close)}?"
        if close
        else f"There are: {', '.join(row['indicator'] for row in indicators)}."
    )
    raise ObceError(f"No indicator has the name or code {quoted(text)}. {hint}")


def _mapped_parts(warehouse: Warehouse, key: dict[str, object], fact: str) -> list[Part]:
    rows = warehouse.rows(_MAPPED_LINES, key | {"fact": fact})
    parts = [Part(row["code"], row["name"], row["amount"]) for row in rows]
    for group in dict.fromkeys(row["floor_group"] for row in rows if row["floor_group"]):
        if (total := sum(row["amount"] for row in rows if row["floor_group"] == group)) < 0:
            parts.append(Part(group, "more was borrowed than repaid, which counts as 0", -total))
    return parts


def _trace(warehouse: Warehouse, obec: Obec, year: int, fact: str) -> tuple[list[Part], str, list[int]]:
    """The fact's parts, its source, and the years of the source's files."""
    key: dict[str, object] = {"ico": obec.ico, "year": year}
    if fact == "population":
        counted = warehouse.rows("select source from fct_population where ico = $ico and year = $year", key)
        return (
            [],
            {"lexicon": "lexicon", "OBY02A": "population"}[counted[0]["source"]] if counted else "register",
            [year],
        )
    if fact == "mean_revenue_4y":
        years = list(range(year - 3, year + 1))
        rows = warehouse.rows("select year, total_revenue from fct_statement where ico = ?", [obec.ico])
        revenue = {row["year"]: row["total_revenue"] for row in rows}
        return [Part(f"year {n}", "total_revenue", revenue.get(n)) for n in years], "budget", years
    if fact.startswith("organisations_"):
        rows = warehouse.rows("from fct_organisation where ico = $ico and year = $year order by organisation_ico", key)
        column = fact.removeprefix("organisations_")
        return [Part(f"IČO {row['organisation_ico']}", row["name"], row[column]) for row in rows], "balance", [year]
    source = warehouse.rows("select statement from dim_fact_mapping where fact = ?", [fact])[0]["statement"]
    return _mapped_parts(warehouse, key, fact), source, [year]


def explain_facts(warehouse: Warehouse, obec: Obec, year: int, formula: str) -> list[Fact]:
    (statement,) = warehouse.rows("from fct_statement where ico = ? and year = ?", [obec.ico, year])
    comments = warehouse.rows("select column_name, comment from duckdb_columns() where table_name = 'fct_statement'")
    descriptions = {row["column_name"]: row["comment"] for row in comments}
    facts = []
    for name in dict.fromkeys(word for word in re.findall(r"\w+", formula) if word in statement):
        parts, source, years = _trace(warehouse, obec, year, name)
        files = warehouse.rows(
            "from dim_source_file where source = ? and (year is null or year in ?) and coalesce(month, 12) = 12",
            [source, years],
        )
        is_known = statement[name] is not None or name == "mean_revenue_4y"
        facts.append(Fact(name, descriptions[name], statement[name], parts if is_known else [], files))
    return facts
