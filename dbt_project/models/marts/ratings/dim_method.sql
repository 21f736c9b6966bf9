select * from {{ ref('int_methods') }}
order by position
