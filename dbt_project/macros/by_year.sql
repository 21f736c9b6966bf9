{#
    A model whose rows of one year read only that year, and `reach` years before it, is rebuilt a year at a time.
    The model itself stays a plain query over all years.
#}
{% macro rebuilt_by_year(reach=0) -%}
    {{ config(meta={'reach': reach}) }}
{%- endmacro %}

{# A refresh tests only the years that it has rebuilt, since the others passed before. Plain dbt tests them all. #}
{% macro is_untested(model_name, column='year') -%}
    {% if execute and env_var('OBCE_DBT_REFRESH', '') -%}
    {{ column }} in (select untested.year from state.untested where untested.name = '{{ model_name }}')
    {%- else -%}
    true
    {%- endif %}
{%- endmacro %}
