{# dbt refuses a contract on a Python model. As its post-hook, this holds the table to the columns in its YAML. #}
{% macro enforce_contract() -%}
    {% if execute %}
        {% do get_assert_columns_equivalent('select * from ' ~ this) %}
        {% for column in model.columns.values() if 'not_null' in column.constraints | map(attribute='type') %}
            alter table {{ this }} alter column {{ adapter.quote(column.name) }} set not null;
        {% endfor %}
    {% endif %}
{%- endmacro %}
