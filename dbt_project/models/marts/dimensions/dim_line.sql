select * from {{ ref('int_line_names') }}
order by all
