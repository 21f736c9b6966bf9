{# Three columns from a list of quartiles. They are NULL in a group that is too small to compare with. #}
{% macro quartile_columns(quartiles, group_size) -%}
    if({{ group_size }} >= {{ var('fewest_peers') }}, {{ quartiles }}[1], null) as lower_quartile,
    if({{ group_size }} >= {{ var('fewest_peers') }}, {{ quartiles }}[2], null) as median,
    if({{ group_size }} >= {{ var('fewest_peers') }}, {{ quartiles }}[3], null) as upper_quartile
{%- endmacro %}
