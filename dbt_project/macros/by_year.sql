{#
    Large tables are rebuilt a year at a time. landing.changed_year lists the years whose source files changed,
    and a model's `reach` is how many later years read from a changed one.
#}

{% macro year_is_reached(column, reach) -%}
    {{ column }} in (
        select changed.year + ahead.years
        from landing.changed_year as changed
        cross join range({{ reach + 1 }}) as ahead (years)
    )
{%- endmacro %}

{% macro rebuilt_by_year(reach=0) -%}
    {{ config(materialized='incremental', pre_hook='{{ delete_reached_years(' ~ reach ~ ') }}') }}
{%- endmacro %}

{% macro delete_reached_years(reach) -%}
    {% if is_incremental() %}delete from {{ this }} where {{ year_is_reached('year', reach) }}{% endif %}
{%- endmacro %}

{% macro is_rebuilt(column, reach) -%}
    {% if is_incremental() %}{{ year_is_reached(column, reach) }}{% else %}true{% endif %}
{%- endmacro %}
