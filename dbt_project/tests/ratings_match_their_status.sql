{{ config(meta={'dagster': {'ref': {'name': 'fct_rating'}}}) }}

select rating.ico, rating.year, rating.method
from {{ ref('fct_rating') }} as rating
inner join {{ ref('dim_method') }} as method on rating.method = method.method
where
    (rating.status = 'ok') != coalesce(isfinite(rating.score), false)
    or (rating.grade is not null) != (rating.status = 'ok' and method.has_grade)
