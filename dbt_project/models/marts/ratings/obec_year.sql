-- depends_on: {{ ref('rating_methods') }}

with ratings as (
    select
        {% for row in built_in_methods() %}
        any_value(score) filter (where method = '{{ row.method }}') as {{ row.method }}_score,
        {% if row.has_grade %}
        any_value(grade) filter (where method = '{{ row.method }}') as {{ row.method }}_grade,
        {% endif %}
        {% endfor %}
        ico,
        year
    from {{ ref('fct_rating') }}
    group by ico, year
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
from {{ ref('int_indicator_columns') }} as indicators
inner join {{ ref('int_obec_years') }} as place on indicators.ico = place.ico and indicators.year = place.year
inner join {{ ref('dim_obec') }} as obec on indicators.ico = obec.ico
inner join ratings on indicators.ico = ratings.ico and indicators.year = ratings.year
order by place.year, obec.ico
