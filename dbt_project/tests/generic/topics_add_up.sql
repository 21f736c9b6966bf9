{# Fails on a row of `facts` whose topics do not add up to its revenue and its spending. A NULL must meet a NULL. #}
{% test topics_add_up(model, facts) %}
{% set totals = {
    'revenue_approved': ('revenue', 'approved'),
    'revenue_amended': ('revenue', 'amended'),
    'total_revenue': ('revenue', 'actual'),
    'expenditure_approved': ('spending', 'approved'),
    'expenditure_amended': ('spending', 'amended'),
    'total_expenditure': ('spending', 'actual'),
} %}
with sums as (
    select
        {% for total, (side, measure) in totals.items() %}
        sum(topics.{{ measure }}) filter (where topic.side = '{{ side }}') as {{ total }},
        {% endfor %}
        topics.ico,
        topics.year
    from {{ model }} as topics
    inner join {{ ref('dim_topic') }} as topic on topics.topic = topic.topic
    group by all
)

select facts.ico, facts.year
from {{ facts }} as facts
left join sums on facts.ico = sums.ico and facts.year = sums.year
where
    {% for total in totals %}
    sums.{{ total }} is distinct from facts.{{ total }} {{ 'or' if not loop.last }}
    {% endfor %}
{% endtest %}
