with grouped as (
    select
        year,
        year(signed)::integer as signed_year,
        term_band,
        count(*)::integer as loans,
        quantile_cont(rate_pct, [0.25, 0.5, 0.75]) as quartiles
    from {{ ref('fct_loan') }}
    where is_bank and rate_kind = 'fixed' and term_band is not null and currency = 'CZK'
    group by all
)

select
    * exclude (quartiles),
    {{ quartile_columns('quartiles', 'loans') }}
from grouped
order by year, signed_year, term_band
