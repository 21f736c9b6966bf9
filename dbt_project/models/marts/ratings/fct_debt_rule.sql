select * from {{ ref('int_debt_rule') }}
order by year, ico
