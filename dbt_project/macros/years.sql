{#
    The years of which any statement is held, read while a model compiles. There is always one, so that a union over
    them is a query.

    The largest tables are sorted a year at a time, and `union all` keeps that order. Sorted whole, they spill to disk,
    and DuckDB can then run out of memory.
#}
{% macro years_held() -%}
    {% set held = source('landing', 'held_table') %}
    {% if not execute %}{{ return([0]) }}{% endif %}
    {% set years = run_query("select distinct year from " ~ held ~ " order by year").columns[0].values() %}
    {{ return(years or [0]) }}
{%- endmacro %}
