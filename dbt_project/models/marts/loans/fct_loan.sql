-- Its test reads this one.
-- depends_on: {{ ref('dim_obec') }}
select * from {{ ref('int_loans') }}
order by year, ico, loan_id
