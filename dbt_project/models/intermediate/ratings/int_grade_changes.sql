{{ config(schema='internal', alias='grade_change') }}

select * from {{ source('landing', 'published_grade_change') }}

union all

select
    coalesce(old.ico, new.ico) as ico,
    coalesce(old.year, new.year) as year,
    coalesce(old.method, new.method) as method,
    old.score as old_score,
    new.score as new_score,
    old.grade as old_grade,
    new.grade as new_grade,
    restatement.detected_at
from {{ source('landing', 'published_rating') }} as old
full join {{ ref('fct_rating') }} as new on old.ico = new.ico and old.year = new.year and old.method = new.method
cross join {{ source('landing', 'restatement') }} as restatement
where
    coalesce(old.method, new.method) in (
        select method from {{ source('landing', 'published_rating') }}
        intersect
        select method from {{ ref('fct_rating') }}
    )
    and coalesce(old.grade, old.score::varchar) is distinct from coalesce(new.grade, new.score::varchar)
    and (old.score is not null or list_contains(restatement.years, new.year))
