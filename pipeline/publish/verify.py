"""The last look before the swap: the new file is read whole, and its rows are counted against what was parsed.

These queries share nothing with the dbt models, so that a mistake in one of those cannot hide.
"""

from pathlib import Path

from pipeline.core.database import Connection, identifier, literal, open_for_reading, read_whole
from pipeline.core.folder import DataFolder
from pipeline.core.resources import for_building
from pipeline.core.text import year_ranges
from pipeline.errors import ObceError
from pipeline.transform.project import Project

_FILED_BUDGETS = "select distinct ico, year, month from work.landing.filers where table_name = 'budget'"
_PARSED_ROWS = {
    "fct_statement": _FILED_BUDGETS,
    "obec_year": _FILED_BUDGETS,
    "fct_debt_rule": _FILED_BUDGETS,
    "fct_standing": _FILED_BUDGETS,
    "fct_budget_line": """select ico, year, month from work.landing.budget where item not like '8%'
        union all select ico, year, month from work.landing.financing where item != '8000'""",
    "fct_balance_line": """select ico, year, month from work.landing.assets
        union all select ico, year, month from work.landing.liabilities""",
    "fct_income_line": "from work.landing.income",
    "fct_recapitulation_line": "from work.landing.recapitulation",
    "fct_bank_account_line": "from work.landing.bank_account",
    "fct_cross_border_line": "from work.landing.cross_border",
    "fct_earmarked_line": "from work.landing.earmarked",
    "fct_other_line": "from work.landing.other",
    "fct_loan": "from work.landing.loans",
}
"""The public tables that have a row for each of these parsed rows, of obce in December."""
_WITH_EVERY_YEAR = (
    "fct_indicator",
    "fct_rating",
    "fct_rating_detail",
    "fct_percentile",
    "fct_monitoring",
    "fct_cluster",
    "fct_topic",
)


def _require_parsed_rows(connection: Connection, table: str, parsed_rows: str) -> None:
    """An obec-year with a faulty row may have been left out whole, but never in part."""
    mismatch = connection.execute(
        f"""with parsed as (
            select ico, year, count(*) as row_count from ({parsed_rows}) where month = 12 group by all
        ),
        parsed_for_obce as (from parsed semi join dim_obec using (ico)),
        published as (select ico, year, count(*) as row_count from {table} group by all),
        faulty as (select distinct ico, year, true as is_faulty from work.landing.faults where not is_settled)
        select ico, year, coalesce(published.row_count, 0), coalesce(parsed_for_obce.row_count, 0)
        from parsed_for_obce
        full join published using (ico, year)
        left join faulty using (ico, year)
        where published.row_count is distinct from parsed_for_obce.row_count
            and not (published.row_count is null and coalesce(is_faulty, false))
        order by year, ico
        limit 1"""
    ).fetchone()
    if mismatch:
        ico, year, published, parsed = mismatch
        raise ObceError(
            f"{table} has {published:,} rows of IČO {ico} in {year}, where {parsed:,} were parsed, "
            "so nothing is published."
        )


def _require_every_year(connection: Connection, table: str) -> None:
    lacking = connection.execute(f"select year from fct_statement except select year from {table}").fetchall()
    if lacking:
        raise ObceError(f"{table} lacks {year_ranges(year for (year,) in lacking)}, so nothing is published.")


def verify_public_file(path: Path, folder: DataFolder, project: Project) -> None:
    with open_for_reading(path, for_building()) as connection:
        for table in ("internal.build", "internal.table_key", "internal.grade_change"):
            read_whole(connection, table)
        for table in project.public_tables:
            read_whole(connection, identifier(table))
        connection.execute(f"attach {literal(folder.database)} as work (read_only)")
        for table, parsed_rows in _PARSED_ROWS.items():
            _require_parsed_rows(connection, table, parsed_rows)
        for table in _WITH_EVERY_YEAR:
            _require_every_year(connection, table)
