with years as (
    select unnest(range(min(year), max(year) + 1))::integer as year
    from (
        select year from {{ ref('inflation') }}
        union all
        select year from {{ source('landing', 'held_table') }}
    )
),

-- After a year without a figure the chain is broken.
chained as (
    select
        years.year,
        inflation.inflation_pct,
        case
            when count(inflation.inflation_pct) over so_far = count(*) over so_far
                then list_product(list(1 + inflation.inflation_pct / 100) over so_far)
        end as level
    from years
    left join {{ ref('inflation') }} as inflation on years.year = inflation.year
    window so_far as (order by years.year)
)

select year, inflation_pct, 100 * (level / max(if(year = 2015, level, null)) over ()) as price_index
from chained
order by year
