with loans as (
    select
        ico,
        year as base_year,
        outstanding,
        rate_pct,
        make_date(year, 12, 31) as opened,
        if(is_overdue, null, matures) as matures,
        max(greatest(year(matures), year + {{ var('outlook_years') }})) over (partition by ico, year) as last_year
    from {{ ref('fct_loan') }}
    where outstanding > 0
),

years as (
    select *, unnest(range(base_year + 1, last_year + 1))::integer as year from loans
),

balances as (
    select
        *,
        {{ owed_at_end_of('year - 1') }} as opening,
        {{ owed_at_end_of('year') }} as closing,
        if(year(matures) = year, dayofyear(matures) / dayofyear(make_date(year, 12, 31)), 1) as part_of_year
    from years
)

select
    ico,
    base_year,
    year,
    sum(opening - closing)::decimal(18, 2) as principal,
    case
        when not bool_or(opening > 0 and rate_pct is null)
            then coalesce(sum(((opening + closing) / 2 * part_of_year * rate_pct / 100)::decimal(18, 2)), 0)
    end::decimal(18, 2) as interest,
    sum(closing)::decimal(18, 2) as debt
from balances
group by ico, base_year, year
order by base_year, ico, year
