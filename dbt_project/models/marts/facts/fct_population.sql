select * from {{ ref('int_populations') }}
order by year, obec_code
