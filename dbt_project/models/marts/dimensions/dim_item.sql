select
    item,
    name,
    class_name,
    group_name,
    subgroup_name,
    item in (select internal.item from {{ ref('internal_items') }} as internal) as is_internal
from {{ source('landing', 'items') }}
qualify row_number() over (partition by item order by valid_from desc, valid_to desc nulls first, name asc) = 1
order by item
