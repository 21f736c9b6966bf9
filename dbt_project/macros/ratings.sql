{# A mean carries the noise of floating point, which must not move it off a limit. #}
{% macro without_noise(value) -%}
    round({{ value }}, 9)
{%- endmacro %}

{% macro amount_text(value) -%}
    format('{:,.2f}', ({{ value }})::double)
{%- endmacro %}

{# The limit of the debt rule in per cent, as the Ministry's scale has it. #}
{% macro debt_limit_pct() -%}
    (select band.threshold from {{ ref('rating_bands') }} as band where band.scale = 'simu_debt' and band.grade = 'red')
{%- endmacro %}

{# The rows of the seed of methods, read while a model compiles. #}
{% macro built_in_methods() -%}
    {% set seed = ref('rating_methods') %}
    {% if not execute %}{{ return([]) }}{% endif %}
    {{ return(run_query("select method, grading is not null as has_grade from " ~ seed ~ " order by position").rows) }}
{%- endmacro %}
