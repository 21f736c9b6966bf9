{{ config(materialized='view') }}
-- depends_on: {{ ref('fct_statement') }}, {{ source('landing', 'user_indicator') }}

select ico, year, indicator as input, value, value as compared, status, numerator
from {{ ref('fct_indicator') }}

{% for definition in user_indicator_definitions() %}
union all

-- A formula of several steps gathers rounding noise, which 14 significant digits leave out.
select
    ico,
    year,
    '{{ definition.input }}' as input,
    value,
    printf('%.14g', value)::double as compared,
    if(status = 'ok' and value is null, 'out_of_range', status) as status,
    null as numerator
from (
    select
        ico,
        year,
        {{ definition.status_sql }} as status,
        case when status = 'ok' and isfinite({{ definition.value_sql }}) then {{ definition.value_sql }} end as value
    from {{ ref('fct_statement') }}
)
{% endfor %}
