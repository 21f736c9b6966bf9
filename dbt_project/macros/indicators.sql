{# The rows of the indicators seed, read while a model compiles. #}
{% macro indicator_definitions() -%}
    {% set seed = ref('indicators') %}
    {% if not execute %}{{ return([]) }}{% endif %}
    {{ return(run_query(
        "select indicator, numerator, coalesce(denominator, '1') as denominator, factor, "
        ~ zero_is_a_value() ~ " as zero_is_a_value from " ~ seed ~ " order by rowid"
    ).rows) }}
{%- endmacro %}

{# No debt is a ratio of 0, whatever it is divided by. #}
{% macro zero_is_a_value() -%}
    coalesce(indicator_group = 'debt' and better = 'lower', false)
{%- endmacro %}

{% macro indicator_status(numerator, denominator, zero_is_a_value) -%}
    case
        when {{ numerator }} is null or {{ denominator }} is null then 'missing_input'
        when {{ denominator }} > 0 or ({{ zero_is_a_value }} and {{ numerator }} = 0) then 'ok'
        when {{ denominator }} = 0 then 'zero_denominator'
        else 'negative_denominator'
    end
{%- endmacro %}

{#
    Both sides become whole haléře, which a double holds exactly. The one division is then correctly rounded,
    so a ratio that is exactly on a limit equals that limit.
#}
{% macro indicator_value(numerator, denominator, factor, zero_is_a_value) -%}
    case
        when {{ denominator }} > 0
            then {{ factor }} * round(({{ numerator }})::double * 100) / round(({{ denominator }})::double * 100)
        when {{ zero_is_a_value }} and {{ numerator }} = 0 and {{ denominator }} is not null then 0
    end::double
{%- endmacro %}

{# Users' indicators, whose formulas pipeline/transform/methods has checked and turned into SQL. #}
{% macro user_indicator_definitions() -%}
    {% set indicators = source('landing', 'user_indicator') %}
    {% if not execute %}{{ return([]) }}{% endif %}
    {{ return(run_query(
        "select input, value_sql, status_sql from " ~ indicators ~ " where value_sql is not null"
    ).rows) }}
{%- endmacro %}
