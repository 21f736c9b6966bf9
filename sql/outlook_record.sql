-- How well did the outlook do, beside "the same as last year"? A NULL size band or base year stands for all.
-- $since (integer) = 0: the first base year to count
-- held: select 1 from fct_outlook join fct_statement using (ico, year)
with outcomes as (
    unpivot (
        select
            ico, year, tax_revenue, nontax_revenue, operating_transfers, current_expenditure, current_revenue,
            operating_balance, debt, (operating_balance - principal_repaid)::decimal(18, 2) as free_funds
        from fct_statement
    ) on columns(* exclude (ico, year)) into name fact value amount
),

scored as (
    select
        outlook.fact,
        outlook.year - outlook.base_year as horizon,
        coalesce(obec.size_band, 'unknown') as size_band,
        outlook.base_year,
        100 * (outlook.value - actual.amount) / nullif(abs(actual.amount), 0) as error_pct,
        100 * abs(base.amount - actual.amount) / nullif(abs(actual.amount), 0) as naive_error_pct,
        actual.amount between outlook.low and outlook.high as is_covered
    from fct_outlook as outlook
    inner join outcomes as actual
        on outlook.ico = actual.ico and outlook.year = actual.year and outlook.fact = actual.fact
    inner join outcomes as base on outlook.ico = base.ico and outlook.base_year = base.year and outlook.fact = base.fact
    inner join obec_year as obec on outlook.ico = obec.ico and outlook.base_year = obec.year
    where outlook.base_year >= $since and outlook.value is not null
)

select
    fact,
    horizon,
    size_band,
    base_year,
    count(*) as forecasts,
    median(abs(error_pct)) as median_error_pct,
    median(naive_error_pct) as same_as_last_year_error_pct,
    100 * avg(is_covered::integer) as coverage_pct,
    -- Above 0, the forecast was too high more often than too low.
    median(error_pct) as median_signed_error_pct
from scored
group by fact, horizon, grouping sets ((), (size_band), (base_year))
order by grouping(size_band, base_year) desc, fact asc, horizon asc, size_band asc, base_year asc
