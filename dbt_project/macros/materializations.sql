{#
    Tables and views as usual, except that each records what it holds and what it was built from, in the schema that
    pipeline/transform/state.sql describes. A table is rebuilt only where its code or the content of its inputs changed.
#}

{% macro sql_text(text) -%}
    '{{ text | replace("'", "''") }}'
{%- endmacro %}

{% macro record_node(code, relation=none, year_column='0', reach=none) -%}
    {% set parents = [] %}
    {% for id in model.depends_on.nodes or [] %}
        {% do parents.append(id.split('.')[2:] | join('.')) %}
    {% endfor %}
    delete from state.node where name = '{{ model.name }}';
    insert into state.node select
        '{{ model.name }}', {{ sql_text(relation) if relation else 'null' }}, '{{ year_column }}', '{{ code }}',
        {{ 'null' if reach is none else reach }}, {{ parents }}::varchar[] || coalesce(flatten(list(inputs)), []), null
    from state.node
    where relation is null and list_contains({{ parents }}::varchar[], name);
{%- endmacro %}

{# What plain dbt builds, perhaps with other variables or from edited rows, is not vouched for, and stays stale. #}
{% macro record_built() -%}
    delete from state.built_from
    where name = '{{ model.name }}' and year in (select year from state.stale('{{ model.name }}'));
    {% if env_var('OBCE_DBT_REFRESH', '') %}
    insert into state.built_from select name, year, digest, false from state.stale('{{ model.name }}')
    where digest is not null;
    {% endif %}
{%- endmacro %}

{% macro record_content(relation, year_column='0', condition='true') -%}
    delete from state.content where name = '{{ model.name }}' and {{ condition | replace(year_column, 'year') }};
    insert into state.content
    select '{{ model.name }}', * from state.measure({{ sql_text(relation) }}, '{{ year_column }}', '{{ condition }}');
{%- endmacro %}

{% macro record_seed() -%}
    {% if execute %}
    {% set relation = '(select row_number() over () as rowid, * from ' ~ this.include(database=false) ~ ')' %}
    {{ record_node(model.checksum.checksum, relation) }}
    {{ record_content(relation) }}
    {{ record_built() }}
    {% endif %}
{%- endmacro %}

{# The table as its YAML describes it, comments included. Empty if the YAML gives no types. #}
{% macro described_table(relation) -%}
    {%- set columns = model.columns.values() | selectattr('data_type') | list -%}
    {%- if columns %}
    create or replace table {{ relation }} (
        {%- for column in columns %}
        "{{ column.name }}" {{ column.data_type }}
        {{- ' not null' if 'not_null' in column.constraints | map(attribute='type') }}{{ ',' if not loop.last }}
        {%- endfor %}
    );
    comment on table {{ relation }} is {{ sql_text(model.description) }};
    {%- for column in columns %}
    comment on column {{ relation }}."{{ column.name }}" is {{ sql_text(column.description) }};
    {%- endfor %}
    {%- endif -%}
{%- endmacro %}

{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set name, relation = model.name, this.include(database=false) | string %}
    {% set reach, described = model.config.meta.get('reach'), described_table(relation) %}
    {% set code = local_md5(compiled_code ~ described ~ reach) %}
    {% set existing = load_cached_relation(this) %}

    {% call statement('known', fetch_result=true) %}
        select count(*), (select list(year order by year) from state.stale('{{ name }}'))::varchar
        from state.node where name = '{{ name }}' and code = '{{ code }}' and relation is not null
    {% endcall %}
    {% set is_known, stale = load_result('known').data[0] %}
    {% set is_new = not is_known or existing is none or should_full_refresh() %}

    {% if is_new or stale %}
        {{ run_hooks(pre_hooks) }}
        {% set years = none if is_new or reach is none else fromjson(stale) %}
        {% if existing and not existing.is_table %}{% do adapter.drop_relation(existing) %}{% endif %}
        {% if is_new and config.get('contract').enforced %}{{ get_assert_columns_equivalent(compiled_code) }}{% endif %}
        {% if years is none %}
            {% do run_query(
                (described or 'create or replace table ' ~ relation ~ ' as from (\n' ~ compiled_code ~ '\n) limit 0;')
                ~ "delete from state.built_from where name = '" ~ name ~ "'"
            ) %}
        {% endif %}
        {% set dated = run_query(
            "select coalesce(min(column_name), '0') from (describe " ~ relation ~ ") where column_name in ('base_year', 'year')"
        ) %}
        {% set year_column = dated.rows[0][0] | string %}
        {# The range lets DuckDB carry the condition through joins. #}
        {% set condition = 'true' if years is none else '{0} between {1} and {2} and {0} in ({3})'.format(
            year_column, years[0], years[-1], years | join(', ')
        ) %}
        {% do run_query(record_node(code, relation, year_column, reach) ~ 'delete from ' ~ relation ~ ' where ' ~ condition) %}
        {% call statement('main', language=model.language) -%}
            {% if model.language == 'python' %}
{{ compiled_code }}

def materialize(rows, session):
    session.register("model_rows", rows)
    session.execute("""insert into {{ relation }} by name from model_rows where {{ condition }}""")
    session.unregister("model_rows")
            {% else %}
            insert into {{ relation }} by name from (
                {{ compiled_code }}
            ) where {{ condition }}
            {% endif %}
        {%- endcall %}
        {% do run_query(record_content(relation, year_column, condition) ~ record_built()) %}
        {{ run_hooks(post_hooks) }}
    {% else %}
        {% do store_raw_result('main', message='up to date', code='OK', rows_affected=0) %}
    {% endif %}
    {{ adapter.commit() }}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{# A view holds no rows, so its code stands for its content, and its readers inherit its inputs. #}
{% materialization view, adapter='duckdb' %}
    {% set name, code, existing = model.name, local_md5(compiled_code), load_cached_relation(this) %}
    {% if existing and not existing.is_view %}{% do adapter.drop_relation(existing) %}{% endif %}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main') %}
        create or replace view {{ this }} as (
            {{ compiled_code }}
        );
        create temporary table before as from state.node where name = '{{ name }}' and code = '{{ code }}';
        {{ record_node(code) }}
        update state.node set project = (select project from before) where name = '{{ name }}';
        drop table before;
        delete from state.content where name = '{{ name }}';
        delete from state.built_from where name = '{{ name }}';
        insert into state.content values ('{{ name }}', 0, null, '{{ code }}');
    {% endcall %}
    {{ run_hooks(post_hooks) }}
    {{ adapter.commit() }}
    {{ return({'relations': [this.incorporate(type='view')]}) }}
{% endmaterialization %}
