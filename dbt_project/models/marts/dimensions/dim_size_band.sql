select
    size_band,
    position,
    from_population,
    lead(from_population) over (order by position) - 1 as to_population
from {{ ref('size_bands') }}
order by position
