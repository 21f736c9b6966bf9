select
    year,
    indicator,
    size_band,
    if(level = 'size_band', 'CZ', kraj_code) as area,
    peers,
    {{ quartile_columns('quartiles', 'peers') }}
from {{ ref('int_quartiles') }}
where size_band is not null and area is not null
order by year, size_band, area, indicator
