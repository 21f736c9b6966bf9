{% set definitions = indicator_definitions() %}
-- depends_on: {{ ref('indicators') }}

with terms as (
    select
        ico,
        year,
        unnest({{ definitions | map(attribute='indicator') | list }}::varchar[]) as indicator,
        unnest([{{ definitions | map(attribute='factor') | join(', ') }}]::double[]) as factor,
        unnest([{{ definitions | map(attribute='zero_is_a_value') | join(', ') }}]::boolean[]) as zero_is_a_value,
        {% for term in ['numerator', 'denominator'] %}
        unnest([
            {% for row in definitions %}({{ row[term] }})::decimal(18, 2){{ ',' if not loop.last }}{% endfor %}
        ]) as {{ term }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('fct_statement') }}
)

select
    ico,
    year,
    indicator,
    {{ indicator_value('numerator', 'denominator', 'factor', 'zero_is_a_value') }} as value,
    {{ indicator_status('numerator', 'denominator', 'zero_is_a_value') }} as status,
    numerator,
    denominator
from terms
