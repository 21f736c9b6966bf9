-- depends_on: {{ ref('indicators') }}

with ratings as (
    select
        ico,
        year,
        {% for method in ['simu', 'simu_2022', 'kral', 'kral_indexed', 'pavlas', 'pavlas_narrow'] %}
        any_value(score) filter (where method = '{{ method }}') as {{ method }}_score,
        any_value(grade) filter (where method = '{{ method }}') as {{ method }}_grade,
        {% endfor %}
        any_value(score) filter (where method = 'msk') as msk_score
    from {{ ref('fct_rating') }}
    group by ico, year
),

-- Computing the values again, by the same macro, is much faster than pivoting fct_indicator.
indicators as (
    select
        {% for row in indicator_definitions() %}
        {{ indicator_value(row.numerator, row.denominator, row.factor, row.zero_is_a_value) }} as {{ row.indicator }},
        {% endfor %}
        ico,
        year
    from {{ ref('fct_statement') }}
)

select
    obec.ico,
    place.year,
    obec.obec_code,
    obec.name,
    obec.kind,
    obec.okres_code,
    obec.okres,
    obec.kraj_code,
    obec.kraj,
    place.population,
    place.size_band,
    ratings.* exclude (ico, year),
    indicators.* exclude (ico, year)
from indicators
inner join {{ ref('int_obec_years') }} as place on indicators.ico = place.ico and indicators.year = place.year
inner join {{ ref('dim_obec') }} as obec on indicators.ico = obec.ico
inner join ratings on indicators.ico = ratings.ico and indicators.year = ratings.year
order by place.year, obec.ico
