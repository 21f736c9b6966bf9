select * from {{ ref('int_obce') }}
order by ico
