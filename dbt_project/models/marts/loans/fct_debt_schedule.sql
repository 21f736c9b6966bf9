select * from {{ ref('int_debt_schedule') }}
order by base_year, ico, year
