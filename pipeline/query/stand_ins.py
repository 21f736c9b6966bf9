"""What an older warehouse, or a partial snapshot, gets in place of the tables and columns that it lacks.

So the code that reads can assume today's tables. List here each new table or column that a released command comes to
read. A command that is nothing without a table calls `Reader.require`, which says to refresh. Where no rows would read
as a finding, ask `Tables.lacks`.
"""

from collections import defaultdict
from functools import cache

from pipeline.core.database import Connection, identifier
from pipeline.core.folder import DBT_PROJECT
from pipeline.core.own_files import read_yaml
from pipeline.core.settings import ORGANISATIONS_COUNT_FROM
from pipeline.query.older_topics import topic_views

_EMPTY = {
    "dim_item",
    "dim_paragraph",
    "dim_price_level",
    "fct_current_outlook",
    "fct_growth_rate",
    "fct_interim",
    "fct_interim_topic",
    "fct_loan",
    "fct_outlook",
    "fct_outside_check",
    "fct_standing",  # `Assessor.fill_standings` fills it when it is needed, since that takes seconds.
    "fct_topic_quartile",
    "fct_warning",
}
"""Tables that stand in without rows, and with the columns of their contracts."""

_UNKNOWN_AMOUNT = "null::decimal(18, 2)"
_NO_TEXT = "null::varchar"
_COLUMNS = {
    "dim_grade": {"meaning_cs": _NO_TEXT, "meaning_en": _NO_TEXT},
    "dim_method_indicator": {"amber_advice_cs": _NO_TEXT, "amber_advice_en": _NO_TEXT},
    # The first release had no statutory debt, and its debt rule counted the debt.
    "fct_statement": {"statutory_debt": "debt"},
    "fct_debt_rule": {"statutory_debt": "debt"},
    "fct_interim": {"revenue_year_before": _UNKNOWN_AMOUNT, "expenditure_year_before": _UNKNOWN_AMOUNT},
    "obec_year": {"net_liabilities_years": "null::double"},
}
"""By table, the expression in place of each column."""

DERIVED = {
    "dim_year": f"""
        select year, year = max(year) over () as is_headline,
            if(year < {ORGANISATIONS_COUNT_FROM}, 'simu', 'simu_2022') as ministry_method
        from (select distinct year from {{filed}})""",
    "fct_latest_period": """
        select ico, year, make_date(year, 12, 31) as period_end, max(period_end) over () as country_period_end,
            false as is_outdated
        from (select ico, max(year) as year from {filed} group by ico)""",
}
"""They take the last year held as the latest, as the releases without them did. Users' SQL sees these alone."""

NAMES_BY_YEAR = ("dim_item_year", "dim_paragraph_year")
_OF_TOPICS = ("dim_topic", *NAMES_BY_YEAR, "fct_topic")
"""older_topics.py works them out."""

_NO_YEARS = "(select '' as ico, 0 as year where false)"


@cache
def _empty_tables() -> dict[str, str]:
    """By table, the SQL that makes it."""
    statements = {}
    for path in DBT_PROJECT.glob("models/marts/**/*.yml"):
        for model in read_yaml(path).get("models", []):
            if model["name"] in _EMPTY:
                columns = ", ".join(f"{identifier(one['name'])} {one['data_type']}" for one in model["columns"])
                statements[model["name"]] = f"create temporary table {model['name']} ({columns})"
    return statements


def with_stand_ins(stored: Connection) -> Connection:
    """A second connection to the same warehouse. What is temporary in one connection, no other sees."""
    held: dict[str, set[str]] = defaultdict(set)
    query = "select table_name, column_name from duckdb_columns() where database_name = 'obce' and schema_name = 'main'"
    for table, column in stored.execute(query).fetchall():
        held[table].add(column)

    statements = ["use obce", "set enable_progress_bar = false"]
    statements += [_empty_tables()[table] for table in _EMPTY - held.keys()]
    for table in _COLUMNS.keys() & held.keys():
        if added := [f"{value} as {name}" for name, value in _COLUMNS[table].items() if name not in held[table]]:
            statements.append(f"create temporary view {table} as select *, {', '.join(added)} from obce.main.{table}")
    filed = next((name for name in ("fct_statement", "obec_year", "fct_standing") if name in held), _NO_YEARS)
    for table in DERIVED.keys() - held.keys():
        statements.append(f"create temporary view {table} as {DERIVED[table].format(filed=filed)}")
        stored.execute(statements[-1])
    lacking = [name for name in _OF_TOPICS if name not in held]
    if "fct_topic" in lacking and not {"fct_budget_line", "fct_statement"} <= held.keys():
        lacking.remove("fct_topic")
    if lacking:
        views = topic_views()
        statements += [f"create temporary view {name} as {views[name]}" for name in lacking]
    return stored.cursor().execute("; ".join(statements))
