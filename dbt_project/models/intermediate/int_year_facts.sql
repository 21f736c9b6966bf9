{{ rebuilt_by_year() }}

select * from {{ ref('int_period_facts') }}
where month = 12
