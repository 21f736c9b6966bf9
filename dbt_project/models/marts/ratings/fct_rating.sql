-- Its test reads this one.
-- depends_on: {{ ref('dim_method') }}
select * from {{ ref('int_ratings') }}
order by year, ico, method
