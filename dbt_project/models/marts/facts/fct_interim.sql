-- A year runs for an obec until it is its latest. So a December that is not whole yet is here too.
with running as (
    select periods.*
    from {{ ref('int_period_facts') }} as periods
    left join {{ source('landing', 'latest_period') }} as latest on periods.ico = latest.ico
    where periods.year > coalesce(latest.year, 0)
),

budgets as (
    select * from running
    where has_budget
    qualify month = max(month) over (partition by ico, year)
),

balance_sheets as (
    select * from running
    where has_assets or has_liabilities
    qualify month = max(month) over (partition by ico, year)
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
    year_before.total_revenue as revenue_year_before,
    year_before.total_expenditure as expenditure_year_before,
    budget.nontax_revenue,
    budget.capital_revenue,
    budget.operating_transfers,
    budget.investment_transfers,
    budget.borrowed,
    budget.principal_repaid
from budgets as budget
left join balance_sheets as balance on budget.ico = balance.ico and budget.year = balance.year
left join {{ ref('int_year_before_facts') }} as year_before
    on budget.ico = year_before.ico and budget.year = year_before.year + 1 and budget.month = year_before.month
order by budget.year, budget.ico
