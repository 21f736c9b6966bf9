select * from {{ ref('int_interim') }}
order by year, ico
