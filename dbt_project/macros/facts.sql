{# One column for each fact, from rows of (fact, amount). A line absent from a filed statement is 0. #}
{% macro fact_columns(facts) -%}
    {% for fact in facts -%}
    coalesce(sum(amount) filter (where fact = '{{ fact }}'), 0)::decimal(18, 2) as {{ fact }}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{#
    The same columns of `relation` where `condition` holds, and NULL where their statement is missing or a row of it is
    faulty. The query must call join_facts_set_aside.
#}
{% macro facts_if(condition, relation, facts) -%}
    {% for fact in facts -%}
    case
        when {{ condition }} and not coalesce(list_contains(aside.facts, '{{ fact }}'), false)
            then coalesce({{ relation }}.{{ fact }}, 0)
    end::decimal(18, 2) as {{ fact }}
    {{- ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{# For a query whose filings are called `filing`. #}
{% macro join_facts_set_aside() -%}
    left join {{ ref('int_set_aside') }} as aside
        on filing.ico = aside.ico and filing.year = aside.year and filing.month = aside.month
{%- endmacro %}

{#
    A join that keeps the Decembers of obce, for a query whose rows are called `lines`.
    A statement with a faulty row in one of `tables` is left out whole, so that no sum of its lines can lack one.
#}
{% macro only_whole_decembers_of_obce(tables) -%}
    semi join (
        select filing.ico, filing.year from {{ ref('int_obec_filings') }} as filing
        where filing.month = 12 and not list_has_any(filing.faulty_tables, {{ tables }})
    ) as whole on lines.ico = whole.ico and lines.year = whole.year and lines.month = 12
{%- endmacro %}

{# A row for each obec, year and column of `relation`, in the obec-years of `chosen`. A NULL gets its row too. #}
{% macro facts_as_rows(relation, chosen) -%}
    select ico, year, fact, amount
    from (
        select facts.ico, facts.year, columns(facts.* exclude (ico, year))::decimal(18, 2)
        from {{ relation }} as facts
        semi join {{ chosen }} as chosen on facts.ico = chosen.ico and facts.year = chosen.year
    ) unpivot include nulls (amount for fact in (columns(* exclude (ico, year))))  -- noqa: PRS
{% endmacro %}

{# The names of the columns that two relations share. #}
{% macro columns_in_both(first, second) -%}
    {% if not execute %}{{ return(['ico', 'year']) }}{% endif %}
    {% set others = adapter.get_columns_in_relation(second) | map(attribute='name') | list %}
    {{ return(adapter.get_columns_in_relation(first) | map(attribute='name') | select('in', others) | list) }}
{%- endmacro %}
