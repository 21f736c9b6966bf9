{% set facts = [
    'total_revenue', 'total_expenditure', 'tax_revenue', 'nontax_revenue', 'operating_transfers', 'current_expenditure'
] %}

-- Each of these facts is the plain sum of whole classes or groups of items, the same in every year. So two digits are
-- enough to find its rules, and their signs, measures and years can be passed over.
with item_groups as (
    select lines.ico, lines.year, lines.month, left(lines.item, 2) as item_group, sum(lines.actual) as amount
    from {{ ref('stg_year_before_budget_lines') }} as lines
    anti join {{ ref('internal_items') }} as internal
        on lines.item = internal.item and {{ holds_in('lines.year', 'internal') }}
    group by all
)

select item_groups.ico, item_groups.year, item_groups.month, {{ fact_columns(facts) }}
from item_groups
inner join {{ ref('fact_mapping') }} as rules
    on starts_with(item_groups.item_group, rules.code) and rules.statement = 'budget'
group by item_groups.ico, item_groups.year, item_groups.month
