with grouped as (
    -- A year at a time, because a quantile holds all its values in memory.
    {% for year in years_held() %}
    select
        indicator.year,
        indicator.indicator,
        obec.size_band,
        if(grouping(obec.kraj_code) = 1, 'CZ', obec.kraj_code) as area,
        count(indicator.value)::integer as peers,
        quantile_cont(indicator.value, [0.25, 0.5, 0.75]) as quartiles
    from {{ ref('fct_indicator') }} as indicator
    inner join {{ ref('int_obec_years') }} as obec on indicator.ico = obec.ico and indicator.year = obec.year
    where indicator.year = {{ year }} and obec.size_band is not null
    group by indicator.year, indicator.indicator, obec.size_band, rollup (obec.kraj_code)
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    year,
    indicator,
    size_band,
    area,
    peers,
    {{ quartile_columns('quartiles', 'peers') }}
from grouped
where area is not null
order by year, size_band, area, indicator
