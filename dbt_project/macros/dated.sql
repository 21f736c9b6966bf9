{# For seeds whose rows hold from one year to another, or for good. #}
{% macro holds_in(year, row) -%}
    {{ year }} between {{ row }}.valid_from and coalesce({{ row }}.valid_to, 9999)
{%- endmacro %}

{# For code lists, whose records hold from one date to another. #}
{% macro touches_year(year, record) -%}
    {{ year }} between year({{ record }}.valid_from) and year({{ record }}.valid_to)
{%- endmacro %}

{% macro open_ended_dates() -%}
    coalesce(valid_from, date '1000-01-01') as valid_from,
    coalesce(valid_to, date '9999-12-31') as valid_to
{%- endmacro %}
