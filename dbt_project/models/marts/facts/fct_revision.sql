{% set shared_columns = columns_in_both(source('landing', 'published_statement'), ref('fct_statement')) | join(', ') %}

-- A fact that only one of two releases has was not revised.
with old_rows as (
    select {{ shared_columns }} from {{ source('landing', 'published_statement') }}
),

new_rows as (
    select {{ shared_columns }} from {{ ref('fct_statement') }}
),

only_old as (
    select * from old_rows
    except
    select * from new_rows
),

only_new as (
    select * from new_rows
    except
    select * from old_rows
),

differing as (
    select ico, year from only_old
    union
    select ico, year from only_new
),

-- Only these obec-years are turned into rows of facts, since all of them would take seconds.
changed as (
    select
        differing.ico,
        differing.year,
        list_contains(restatement.years, differing.year) as is_restated,
        restatement.detected_at
    from differing
    left join old_rows on differing.ico = old_rows.ico and differing.year = old_rows.year
    cross join {{ source('landing', 'restatement') }} as restatement
    where old_rows.ico is not null or is_restated
),

old_facts as (
    {{ facts_as_rows('old_rows', 'changed') }}
),

new_facts as (
    {{ facts_as_rows('new_rows', 'changed') }}
),

compared as (
    select
        coalesce(old_facts.ico, new_facts.ico) as ico,
        coalesce(old_facts.year, new_facts.year) as year,
        coalesce(old_facts.fact, new_facts.fact) as fact,
        old_facts.amount as old_value,
        new_facts.amount as new_value
    from old_facts
    full join new_facts
        on old_facts.ico = new_facts.ico and old_facts.year = new_facts.year and old_facts.fact = new_facts.fact
)

select * from {{ source('landing', 'published_revision') }}

union all

select compared.*, changed.detected_at
from compared
inner join changed on compared.ico = changed.ico and compared.year = changed.year
where
    compared.old_value is distinct from compared.new_value
    -- A value that appears where none was is a revision only if a file was replaced, as when a late filer is added.
    and (compared.old_value is not null or changed.is_restated)
order by year, ico, fact, detected_at
