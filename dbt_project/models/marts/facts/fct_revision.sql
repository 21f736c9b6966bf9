{% set sides = {'old': source('landing', 'published_statement'), 'new': ref('fct_statement')} %}

with restatement as (
    select * from {{ source('landing', 'restatement') }}
),

{% for side, table in sides.items() %}
{{ side }}_rows as (
    select ico, year, hash(*columns(*)) as content from {{ table }}
),
{% endfor %}

-- Only these obec-years are turned into rows of facts, since all of them would take seconds.
-- A value that appears where none was is a revision only if a file was replaced, as when a late filer is added.
changed as (
    select
        coalesce(old_rows.ico, new_rows.ico) as ico,
        coalesce(old_rows.year, new_rows.year) as year,
        list_contains(restatement.years, new_rows.year) as is_restated,
        restatement.detected_at
    from old_rows
    full join new_rows on old_rows.ico = new_rows.ico and old_rows.year = new_rows.year
    cross join restatement
    where old_rows.content is distinct from new_rows.content and (old_rows.ico is not null or is_restated)
),

amounts as (
    {% for side, table in sides.items() %}
    select ico, year, fact, amount as {{ side }}_value
    from (
        select facts.ico, facts.year, columns(facts.* exclude (ico, year))::decimal(18, 2)
        from {{ table }} as facts
        semi join changed on facts.ico = changed.ico and facts.year = changed.year
    ) unpivot include nulls (amount for fact in (columns(* exclude (ico, year))))  -- noqa: PRS
    {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

compared as (
    select ico, year, fact, max(old_value) as old_value, max(new_value) as new_value
    from amounts
    -- A fact that a new release adds has no earlier value to revise.
    where fact in (
        select known.column_name from duckdb_columns() as known
        where known.schema_name = 'landing' and known.table_name = 'published_statement'
    )
    group by all
)

select * from {{ source('landing', 'published_revision') }}

union all

select compared.*, changed.detected_at
from compared
inner join changed on compared.ico = changed.ico and compared.year = changed.year
where compared.old_value is distinct from compared.new_value and (compared.old_value is not null or changed.is_restated)
order by year, ico, fact, detected_at
