with bands as (
    select * from {{ ref('rating_bands') }}
    union all by name
    select * from {{ source('landing', 'user_band') }}
),

-- A band that depends on reserves has no place on the line of values, so it takes no part in its neighbours' bounds.
bounded as (
    select
        *,
        coalesce(comparison = 'covered', false) as needs_reserves,
        threshold as lower_bound,
        if(threshold is null, null, comparison = '>=') as includes_lower,
        lead(threshold) over in_order as upper_bound,
        (lead(comparison) over in_order = '>') as includes_upper
    from bands
    window in_order as (partition by scale, coalesce(comparison = 'covered', false) order by position)
)

-- With the neighbouring doubles as bounds, every band is a closed interval.
select
    * exclude (comparison, threshold),
    case
        when needs_reserves then null
        when lower_bound is null then '-infinity'::double
        when includes_lower then lower_bound
        else nextafter(lower_bound, 'infinity'::double)
    end as lowest,
    case
        when upper_bound is null then 'infinity'::double
        when includes_upper then upper_bound
        else nextafter(upper_bound, '-infinity'::double)
    end as highest
from bounded
