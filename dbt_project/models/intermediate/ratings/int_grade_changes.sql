{{ config(schema='internal', alias='grade_change') }}

select * from {{ ref('stg_published_grade_changes') }}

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
from {{ ref('stg_published_ratings') }} as old
full join {{ ref('int_ratings') }} as new on old.ico = new.ico and old.year = new.year and old.method = new.method
cross join {{ ref('stg_restatement') }} as restatement
where
    coalesce(old.method, new.method) in (
        select method from {{ ref('stg_published_ratings') }}
        intersect
        select method from {{ ref('int_ratings') }}
    )
    and coalesce(old.grade, old.score::varchar) is distinct from coalesce(new.grade, new.score::varchar)
    and (old.score is not null or list_contains(restatement.years, new.year))
