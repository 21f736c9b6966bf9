-- Its tests read these two.
-- depends_on: {{ ref('fct_budget_line') }}, {{ ref('dim_obec') }}
select * from {{ ref('int_statements') }}
order by year, ico
