-- depends_on: {{ ref('indicators') }}

-- Computing the values again, by the same macro, is much faster than pivoting fct_indicator.
select
    {% for row in indicator_definitions() %}
    {{ indicator_value(row.numerator, row.denominator, row.factor, row.zero_is_a_value) }} as {{ row.indicator }},
    {% endfor %}
    ico,
    year
from {{ ref('fct_statement') }}
