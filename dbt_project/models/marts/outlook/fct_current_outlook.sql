with latest as (
    select * from {{ ref('int_outlook') }}
    where base_year = (select max(statement.year) from {{ ref('fct_statement') }} as statement)
)

-- An obec that has filed nothing for the running year keeps the outlook of the base year.
select
    ico::varchar as ico,
    year,
    fact::varchar as fact,
    low::decimal(18, 2) as low,
    value::decimal(18, 2) as value,
    high::decimal(18, 2) as high,
    note::varchar as note,
    base_year,
    coalesce(last_day(make_date(base_year + 1, running_month, 1)), make_date(base_year, 12, 31)) as period_end
from latest
qualify period_end = max(period_end) over (partition by ico)
order by ico, year, fact
