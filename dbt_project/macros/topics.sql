{#
    A row for each year held and each item or paragraph that the code list has in that year, or that a statement uses.
    It has the list's record of that year, or failing that the nearest, and the topic of `side` that the code fits first.
#}
{% macro codes_by_year(code, code_list, side) -%}
    with records as (
        select * exclude (valid_from, valid_to), {{ open_ended_dates() }} from {{ code_list }}
    ),

    codes as (
        select held.year, records.{{ code }}
        from (select distinct year from {{ source('landing', 'held_table') }}) as held
        inner join records on {{ touches_year('held.year', 'records') }}
        union
        select distinct year, {{ code }} from {{ ref('int_budget_lines') }}
    ),

    rules as (
        select rowid as position, topic, last_year, unnest(string_split(coalesce(prefixes, ''), ' ')) as prefix
        from {{ ref('topics') }}
        where side = '{{ side }}'
    ),

    sorted as (
        select codes.year, codes.{{ code }}, arg_min(rules.topic, rules.position) as topic
        from codes
        left join rules
            on starts_with(codes.{{ code }}, rules.prefix) and codes.year <= coalesce(rules.last_year, codes.year)
        group by all
    )

    select sorted.*, records.* exclude ({{ code }}, valid_from, valid_to)
    from sorted
    left join records on sorted.{{ code }} = records.{{ code }}
    qualify row_number() over (
        partition by sorted.year, sorted.{{ code }}
        order by
            greatest(year(records.valid_from) - sorted.year, sorted.year - year(records.valid_to), 0) asc,
            records.valid_from desc,
            records.valid_to desc,
            records.name asc
    ) = 1
{%- endmacro %}

{#
    A row for each topic and each row of `periods`, which has the facts of an obec's budget statement.
    A topic without lines is 0. It is NULL where a faulty row has cost its side the total.
#}
{% macro topics_of(periods) -%}
    {% set totals = {
        'approved': ('revenue_approved', 'expenditure_approved'),
        'amended': ('revenue_amended', 'expenditure_amended'),
        'actual': ('total_revenue', 'total_expenditure'),
        'investment': ('total_revenue', 'total_expenditure'),
    } %}
    select
        {% for measure, (revenue, spending) in totals.items() %}
        case
            when if(topic.side = 'revenue', period.{{ revenue }}, period.{{ spending }}) is not null
                then coalesce(sums.{{ measure }}, 0)
        end::decimal(18, 2) as {{ measure }},
        {% endfor %}
        period.ico,
        period.year,
        period.month,
        topic.topic,
        topic.position
    from {{ periods }} as period
    cross join {{ ref('dim_topic') }} as topic
    left join {{ ref('int_topic_sums') }} as sums
        on
            period.ico = sums.ico
            and period.year = sums.year
            and period.month = sums.month
            and topic.position = sums.position
{%- endmacro %}
