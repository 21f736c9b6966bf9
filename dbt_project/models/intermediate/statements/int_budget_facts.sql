{% set from_items = [
    'tax_revenue', 'nontax_revenue', 'capital_revenue', 'shared_tax_revenue', 'own_corporate_tax',
    'operating_transfers', 'investment_transfers', 'total_revenue', 'current_revenue', 'own_revenue',
    'current_expenditure', 'capital_expenditure', 'total_expenditure', 'revenue_approved', 'revenue_amended',
    'expenditure_approved', 'expenditure_amended', 'budget_balance', 'operating_balance', 'interest_paid',
    'lease_payments', 'debt_capacity', 'debt_base'
] %}
{% set from_financing = ['financing', 'principal_repaid', 'borrowed', 'net_principal_repaid', 'debt_service'] %}

with mapping as (
    select * from {{ ref('fact_mapping') }}
    where statement = 'budget'
),

-- Items with the same longest mapped prefix feed the same facts. Summing them first shrinks the next join tenfold.
item_prefixes as (
    select items.item::varchar as item, arg_max(mapping.code, length(mapping.code)) as prefix
    from range(1000, 10000) as items (item)
    inner join mapping on starts_with(items.item::varchar, mapping.code)
    group by all
),

prefix_rules as (
    select prefixes.prefix, mapping.*
    from (select distinct prefix from item_prefixes) as prefixes
    inner join mapping on starts_with(prefixes.prefix, mapping.code)
),

prefix_sums as (
    select
        lines.ico,
        lines.year,
        lines.month,
        item_prefixes.prefix,
        sum(lines.approved)::decimal(18, 2) as approved,
        sum(lines.amended)::decimal(18, 2) as amended,
        sum(lines.actual)::decimal(18, 2) as actual
    from {{ ref('int_budget_lines') }} as lines
    inner join item_prefixes on lines.item = item_prefixes.item
    where not lines.is_internal
    group by all
),

parts as (
    select
        sums.ico,
        sums.year,
        sums.month,
        rules.fact,
        rules.floor_group,
        sum(rules.sign * case rules.measure
            when 'actual' then sums.actual
            when 'approved' then sums.approved
            when 'amended' then sums.amended
        end) as part
    from prefix_sums as sums
    inner join prefix_rules as rules on sums.prefix = rules.prefix and {{ holds_in('sums.year', 'rules') }}
    group by all
),

-- The parts of a floor group, such as repayments less new borrowing, count for no less than 0 together.
amounts as (
    select *, if(floor_group is null, part, greatest(part, 0)) as amount
    from parts
),

facts as (
    select ico, year, month, {{ fact_columns(from_items + from_financing) }}
    from amounts
    group by ico, year, month
)

select
    filing.ico,
    filing.year,
    filing.month,
    {{ facts_if('true', 'facts', from_items) }},
    {{ facts_if('financing_table.year is not null', 'facts', from_financing) }}
from {{ ref('stg_filings') }} as filing
{{ join_facts_set_aside() }}
left join facts on filing.ico = facts.ico and filing.year = facts.year and filing.month = facts.month
left join {{ source('landing', 'held_table') }} as financing_table
    on
        filing.year = financing_table.year
        and filing.month = financing_table.month
        and financing_table.table_name = 'financing'
where filing.has_budget
