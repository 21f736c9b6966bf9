{# One column for each fact, from rows of (fact, amount). A line absent from a filed statement is 0. #}
{% macro fact_columns(facts) -%}
    {% for fact in facts -%}
    coalesce(sum(amount) filter (where fact = '{{ fact }}'), 0)::decimal(18, 2) as {{ fact }}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{# The same columns where `condition` holds, and NULL where the statement behind them is missing. #}
{% macro facts_if(condition, relation, facts) -%}
    {% for fact in facts -%}
    case when {{ condition }} then coalesce({{ relation }}.{{ fact }}, 0) end::decimal(18, 2) as {{ fact }}
    {{- ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{# The rows of a statement's table that belong in the public line tables. #}
{% macro is_obec_december(row) -%}
    {{ row }}.month = 12 and {{ row }}.ico in (select obec.ico from {{ ref('dim_obec') }} as obec)
{%- endmacro %}
