with income_amounts as (
    select
        lines.ico,
        lines.year,
        lines.month,
        rules.fact,
        rules.sign * case rules.measure when 'main' then lines.main when 'business' then lines.business end as amount
    from {{ source('landing', 'income') }} as lines
    inner join
        {{ ref('fact_mapping') }} as rules
        on lines.account = rules.code and {{ holds_in('lines.year', 'rules') }}
    where rules.statement = 'income'
),

income as (
    select ico, year, month, {{ fact_columns(['depreciation']) }}
    from income_amounts
    group by ico, year, month
)

select
    filing.* exclude (faulty_tables),
    budget.* exclude (ico, year, month),
    balance.* exclude (ico, year, month),
    {{ facts_if('filing.has_income', 'income', ['depreciation']) }}
from {{ ref('int_obec_filings') }} as filing
{{ join_facts_set_aside() }}
left join {{ ref('int_budget_facts') }} as budget
    on filing.ico = budget.ico and filing.year = budget.year and filing.month = budget.month
left join {{ ref('int_balance_facts') }} as balance
    on filing.ico = balance.ico and filing.year = balance.year and filing.month = balance.month
left join income on filing.ico = income.ico and filing.year = income.year and filing.month = income.month
