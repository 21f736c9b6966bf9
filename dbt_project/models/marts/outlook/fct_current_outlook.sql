-- A late filer's latest year is the one before the headline year. An older one is here only for its running year.
with latest as (
    select outlook.*
    from {{ ref('int_outlook') }} as outlook
    inner join {{ ref('fct_latest_period') }} as period on outlook.ico = period.ico and outlook.base_year = period.year
    where
        period.year >= (select headline.year - 1 from {{ source('landing', 'headline') }} as headline)
        or outlook.running_month is not null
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
