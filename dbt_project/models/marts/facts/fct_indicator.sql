{% set definitions = indicator_definitions() %}
-- depends_on: {{ ref('indicators') }}

-- Each list has an entry for each indicator. Unnested side by side, they turn an obec-year into a row for each.
with terms as (
    select
        ico,
        year,
        unnest({{ definitions | map(attribute='indicator') | list }}::varchar[]) as indicator,
        unnest([{{ definitions | map(attribute='factor') | join(', ') }}]::double[]) as factor,
        unnest([{{ definitions | map(attribute='zero_is_a_value') | join(', ') }}]::boolean[]) as zero_is_a_value,
        unnest([
            {% for row in definitions %}({{ row.numerator }})::decimal(18, 2){{ ',' if not loop.last }}{% endfor %}
        ]) as numerator,
        unnest([
            {% for row in definitions %}({{ row.denominator }})::decimal(18, 2){{ ',' if not loop.last }}{% endfor %}
        ]) as denominator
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
