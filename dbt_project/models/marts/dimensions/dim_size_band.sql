select * from {{ ref('int_size_bands') }}
order by position
