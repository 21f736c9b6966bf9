{# The share in % of a window's values that lie below this row's. Equal values, its own among them, count as half. #}
{% macro percentile_among(window) -%}
    {% set peers = 'count(value) over ' ~ window %}
    {% set below = 'rank() over ' ~ window ~ ' - 1' %}
    {% set not_above = 'round(cume_dist() over ' ~ window ~ ' * count(*) over ' ~ window ~ ')' %}
    case
        when value is not null and {{ peers }} >= {{ var('fewest_peers') }}
            then 50 * ({{ below }} + {{ not_above }}) / {{ peers }}
    end::double
{%- endmacro %}

{# Three columns from a list of quartiles. They are NULL in a group that is too small to compare with. #}
{% macro quartile_columns(quartiles, group_size) -%}
    if({{ group_size }} >= {{ var('fewest_peers') }}, {{ quartiles }}[1], null) as lower_quartile,
    if({{ group_size }} >= {{ var('fewest_peers') }}, {{ quartiles }}[2], null) as median,
    if({{ group_size }} >= {{ var('fewest_peers') }}, {{ quartiles }}[3], null) as upper_quartile
{%- endmacro %}
