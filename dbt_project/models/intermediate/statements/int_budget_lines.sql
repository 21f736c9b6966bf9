{{ config(materialized='view') }}

with lines as (
    select * from {{ ref('stg_budget_lines') }}
    union all
    select * from {{ ref('stg_financing_lines') }}
)

select lines.*, internal.item is not null as is_internal
from lines
left join {{ ref('internal_items') }} as internal
    on lines.item = internal.item and {{ holds_in('lines.year', 'internal') }}
