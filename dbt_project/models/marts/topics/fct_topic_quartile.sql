{% set measures = {'total': 'actual', 'running': 'actual - investment', 'investment_4y': 'investment_4y'} %}

with grouped as (
    {% for measure, amount in measures.items() %}
    select
        topics.year,
        obec.size_band,
        topics.topic,
        '{{ measure }}' as measure,
        count({{ amount }})::integer as peers,
        quantile_cont(({{ amount }})::double / obec.population, [0.25, 0.5, 0.75]) as quartiles
    from {{ ref('fct_topic') }} as topics
    inner join {{ ref('int_obec_years') }} as obec on topics.ico = obec.ico and topics.year = obec.year
    where obec.population > 0
    group by all
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select year, size_band, topic, measure, peers, {{ quartile_columns('quartiles', 'peers') }}
from grouped
order by year, size_band, topic, measure
