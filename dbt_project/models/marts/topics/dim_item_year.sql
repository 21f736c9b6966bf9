with items as (
    {{ codes_by_year('item', source('landing', 'items'), 'revenue') }}
)

select
    items.year,
    items.item,
    items.name,
    items.class_name,
    items.group_name,
    items.subgroup_name,
    items.topic,
    regexp_matches(items.item, '^(3|42|6)') as is_investment,
    reused.from_year as meaning_since
from items
asof left join {{ ref('reused_items') }} as reused on items.item = reused.item and items.year >= reused.from_year
order by items.year, items.item
