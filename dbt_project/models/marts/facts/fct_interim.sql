with year_before as (
    select
        lines.ico,
        lines.year + 1 as year,
        lines.month,
        coalesce(sum(lines.actual) filter (where rules.fact = 'total_revenue'), 0)::decimal(18, 2) as revenue,
        coalesce(sum(lines.actual) filter (where rules.fact = 'total_expenditure'), 0)::decimal(18, 2) as expenditure
    from {{ source('landing', 'year_before_budget') }} as lines
    inner join {{ ref('fact_mapping') }} as rules
        on left(lines.item, 1) = rules.code and rules.fact in ('total_revenue', 'total_expenditure')
    anti join {{ ref('internal_items') }} as internal
        on lines.item = internal.item and {{ holds_in('lines.year', 'internal') }}
    anti join {{ source('landing', 'year_before_faults') }} as faults
        on lines.ico = faults.ico and faults.table_name = 'budget' and not faults.is_settled
    group by all
)

select
    budget.ico,
    budget.year,
    budget.month,
    budget.total_revenue,
    budget.total_expenditure,
    budget.budget_balance,
    budget.tax_revenue,
    budget.current_revenue,
    budget.current_expenditure,
    budget.capital_expenditure,
    budget.operating_balance,
    budget.revenue_approved,
    budget.revenue_amended,
    budget.expenditure_approved,
    budget.expenditure_amended,
    {{ indicator_value('budget.total_revenue', 'budget.revenue_amended', 100, false) }} as revenue_execution_pct,
    {{ indicator_value('budget.total_expenditure', 'budget.expenditure_amended', 100, false) }}
        as expenditure_execution_pct,
    balance.month as balance_sheet_month,
    balance.debt,
    balance.cash,
    year_before.revenue as revenue_year_before,
    year_before.expenditure as expenditure_year_before
from {{ ref('int_period_facts') }} as budget
left join {{ ref('int_period_facts') }} as balance
    on budget.ico = balance.ico and budget.year = balance.year and (balance.has_assets or balance.has_liabilities)
left join year_before
    on budget.ico = year_before.ico and budget.year = year_before.year and budget.month = year_before.month
where budget.has_budget and budget.month < 12
order by budget.year, budget.ico
