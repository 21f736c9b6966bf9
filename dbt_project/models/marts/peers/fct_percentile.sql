{% set groups = {'national': ['size_band'], 'kraj': ['size_band', 'kraj_code']} %}

with placed as (
    select indicator.ico, indicator.year, indicator.indicator, indicator.value, obec.size_band, obec.kraj_code
    from {{ ref('fct_indicator') }} as indicator
    inner join {{ ref('int_obec_years') }} as obec on indicator.ico = obec.ico and indicator.year = obec.year
),

ranked as (
    select
        {% for group in groups %}
        count(value) over {{ group }}_peers as {{ group }}_count,
        rank() over {{ group }}_peers - 1 as {{ group }}_below,
        round(cume_dist() over {{ group }}_peers * count(*) over {{ group }}_peers) as {{ group }}_not_above,
        {% endfor %}
        placed.*
    from placed
    window
        {% for group, columns in groups.items() %}
        {{ group }}_peers as (
            partition by year, indicator, {{ columns | join(', ') }}
            order by value nulls last
            rows between unbounded preceding and unbounded following
        ){{ ',' if not loop.last }}
        {% endfor %}
)

select
    ico,
    year,
    indicator,
    size_band,
    kraj_code,
    {% for group, columns in groups.items() %}
    case
        when
            value is not null
            and {{ columns | join(' is not null and ') }} is not null
            and {{ group }}_count >= {{ var('fewest_peers') }}
            then 50 * ({{ group }}_below + {{ group }}_not_above) / {{ group }}_count
    end::double as {{ group }}_percentile{{ ',' if not loop.last }}
    {% endfor %}
from ranked
order by year, ico, indicator
