"""One obec's next five years, with or without the council's plan."""

import os
from collections.abc import Mapping

from pipeline.core.text import year_ranges
from pipeline.errors import ObceError
from pipeline.read.answers import Outlook
from pipeline.read.plan import read_plan
from pipeline.read.projection import project
from pipeline.read.reader import Obec, Reader
from pipeline.read.results import frame_of
from pipeline.read.scales import LIGHT_COLUMNS, debt_scales, lights_by_year

_COLUMNS = """year opening_cash tax_revenue nontax_revenue capital_revenue operating_transfers investment_transfers
    total_revenue borrowed current_expenditure capital_expenditure total_expenditure principal_repaid change_in_cash
    cash operating_balance free_funds interest_paid debt statutory_debt mean_revenue_4y long_term_liabilities
    long_term_receivables new_principal new_interest new_debt"""
_RECEIVABLES = """
    select case when count(assets_gross) > 0 and count(line) > 0
        then coalesce(sum(net) filter (where line = 'A.IV.'), 0) end as long_term_receivables
    from fct_statement left join fct_balance_line using (ico, year) where ico = ? and year = ?"""


def outlook(
    warehouse: Reader, obec: Obec, plan_file: str | os.PathLike[str] | Mapping[str, object] | None, year: int | None
) -> Outlook:
    warehouse.require("fct_outlook")
    year = warehouse.filed_year(obec, year)
    key = [obec.ico, year]
    forecast = warehouse.rows("from fct_outlook where ico = ? and base_year = ? order by fact, year", key)
    if not forecast:
        held = year_ranges(row["year"] for row in warehouse.rows("select distinct year from fct_statement"))
        raise ObceError(f"An outlook needs three years up to its base year {year}, and the warehouse holds {held}.")
    plan = None if plan_file is None else read_plan(plan_file, range(year + 1, max(r["year"] for r in forecast) + 1))
    history = warehouse.rows("from fct_statement where ico = ? and year <= ? order by year", key)
    history[-1] |= warehouse.rows(_RECEIVABLES, key)[0]
    years = project(history, forecast, plan)
    scales = debt_scales(warehouse, also=("operating_margin_pct", "reserves_months"))
    return Outlook(
        obec,
        year,
        plan,
        money_runs_out=next((row["year"] for row in years if (row["cash"] or 0) < 0), None),
        forecast=frame_of(forecast, "fact year low value high note"),
        warnings=frame_of(
            warehouse.rows("from fct_warning where ico = ? and year = ? order by event", key),
            "event probability reason reason_cs",
        ),
        years=frame_of([*(row for row in history if row["year"] > year - 3), *years], _COLUMNS),
        lights=frame_of(lights_by_year(scales, years), LIGHT_COLUMNS),
    )
