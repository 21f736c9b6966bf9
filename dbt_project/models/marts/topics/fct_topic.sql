-- Its test reads fct_statement.
-- depends_on: {{ ref('fct_statement') }}
with filed as (
    select * from {{ ref('int_year_facts') }}
    where has_budget
),

topics as (
    {{ topics_of('filed') }}
)

select
    ico,
    year,
    topic,
    approved,
    amended,
    actual,
    investment,
    case when count(investment) over four_years = 4 then sum(investment) over four_years end::decimal(18, 2)
        as investment_4y
from topics
window four_years as (partition by ico, position order by year range between 3 preceding and current row)
order by year, ico, position
