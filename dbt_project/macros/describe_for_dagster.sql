{#
    Log a relation's columns and row count, which pipeline/assets/tables.py hands to the asset's event.
    Dagster cannot ask for them itself while it streams, because dbt holds the database until it ends.
#}
{% macro describe_for_dagster() -%}
    {% if execute and env_var('DAGSTER_DBT_CLI', '') %}
        {% set columns = {} %}
        {% for column in run_query('describe ' ~ this).rows %}
            {% do columns.update({column[0]: {'data_type': column[1]}}) %}
        {% endfor %}
        {% do log(tojson({'columns': columns}), info=true) %}
        {% set row_count = run_query('select count(*) from ' ~ this).rows[0][0] %}
        {% do log(this.identifier ~ ' has ' ~ row_count ~ ' rows', info=true) %}
    {% endif %}
{%- endmacro %}
