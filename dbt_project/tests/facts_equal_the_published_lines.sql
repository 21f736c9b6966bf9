-- Sums the lines without the mapping, so that a mistake in the mapping or a join cannot hide.
{{ config(meta={'dagster': {'ref': {'name': 'fct_budget_line'}}}) }}

with line_totals as (
    select
        ico,
        year,
        sum(actual) filter (where item between '1000' and '4999') as revenue,
        sum(actual) filter (where item between '5000' and '6999') as expenditure
    from {{ ref('fct_budget_line') }}
    where not is_internal
    group by all
)

select line_totals.ico, line_totals.year
from line_totals
left join {{ ref('fct_statement') }} as statement
    on line_totals.ico = statement.ico and line_totals.year = statement.year
where
    coalesce(line_totals.revenue, 0) is distinct from statement.total_revenue
    or coalesce(line_totals.expenditure, 0) is distinct from statement.total_expenditure
