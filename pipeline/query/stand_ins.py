"""Views in place of the tables of years and periods, which an older warehouse or a partial snapshot lacks.

They take the last year held as the latest, as the releases without those tables did.
"""

from pipeline.core.settings import ORGANISATIONS_COUNT_FROM
from pipeline.query.tables import Tables

_NO_YEARS = "(select '' as ico, 0 as year where false)"
STAND_INS = {
    "dim_year": f"""
        select year, year = max(year) over () as is_headline,
            if(year < {ORGANISATIONS_COUNT_FROM}, 'simu', 'simu_2022') as ministry_method
        from (select distinct year from {{filed}})""",
    "fct_latest_period": """
        select ico, year, make_date(year, 12, 31) as period_end, max(period_end) over () as country_period_end,
            false as is_outdated
        from (select ico, max(year) as year from {filed} group by ico)""",
}


def add_stand_ins(warehouse: Tables) -> None:
    present = {row["name"] for row in warehouse.rows("show tables")}
    filed = next((name for name in ("fct_statement", "obec_year", "fct_standing") if name in present), _NO_YEARS)
    for table, query in STAND_INS.items():
        if table not in present:
            warehouse.connection.execute(f"create temporary view {table} as {query.format(filed=filed)}")
