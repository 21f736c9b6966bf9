with periods as (
    select * from {{ ref('int_year_facts') }}
),

held as (
    select
        year,
        bool_or(table_name = 'budget') as has_budget,
        bool_or(table_name = 'assets') and bool_or(table_name = 'liabilities') as has_balance_sheet,
        bool_or(table_name = 'income') as has_income
    from {{ source('landing', 'held_table') }}
    where month = 12
    group by year
),

totals as (
    unpivot (
        select ico, year, tax_revenue, nontax_revenue, capital_revenue, total_revenue, total_expenditure, budget_balance
        from periods
        where has_budget and has_recapitulation
    ) on columns(* exclude (ico, year)) into name fact value amount
),

recapitulation as (
    select totals.ico, totals.year, checks.line, totals.fact, totals.amount, coalesce(stated.actual, 0) as stated
    from totals
    inner join {{ ref('recapitulation_checks') }} as checks on totals.fact = checks.fact
    left join {{ ref('fct_recapitulation_line') }} as stated
        on totals.ico = stated.ico and totals.year = stated.year and checks.line = stated.line
),

differences as (
    select
        ico,
        year,
        'recapitulation_mismatch' as issue,
        line as subject,
        amount - stated as difference,
        format(
            'The items give {} of {}, and recapitulation line {} gives {}.',
            fact, {{ amount_text('amount') }}, line, {{ amount_text('stated') }}
        ) as detail
    from recapitulation
    where amount != stated

    union all

    select
        ico,
        year,
        'financing_mismatch' as issue,
        'budget' as subject,
        budget_balance + financing as difference,
        format(
            'The budget balance of {} and financing of {} do not add up to zero.',
            {{ amount_text('budget_balance') }}, {{ amount_text('financing') }}
        ) as detail
    from periods
    where budget_balance + financing != 0

    union all

    select
        ico,
        year,
        'balance_sheet_mismatch' as issue,
        'balance' as subject,
        assets_net - equity_and_liabilities as difference,
        format(
            'Net assets are {}, and equity and liabilities {}.',
            {{ amount_text('assets_net') }}, {{ amount_text('equity_and_liabilities') }}
        ) as detail
    from periods
    where assets_net != equity_and_liabilities
),

-- A register record from 1900 does not prove that an obec existed. A filing or a count of its people does.
existing as (
    select obec.ico, held.year
    from {{ ref('dim_obec') }} as obec
    cross join held
    left join (
        select ico, min(year) as first_year from periods
        group by ico
    ) as filed
        on obec.ico = filed.ico
    left join {{ ref('fct_population') }} as counted on obec.obec_code = counted.obec_code and held.year = counted.year
    where
        held.has_budget
        and (filed.first_year <= held.year or counted.year is not null)
        and exists (
            select 1 from {{ ref('stg_register') }} as record
            where record.ico = obec.ico and record.is_obec and {{ touches_year('held.year', 'record') }}
        )
),

gaps as (
    select
        ico, year, 'budget_not_filed' as issue, 'budget' as subject, 'No December budget statement was filed.' as detail
    from existing
    anti join periods on existing.ico = periods.ico and existing.year = periods.year and periods.has_budget

    union all

    select
        periods.ico,
        periods.year,
        if(held.has_balance_sheet, 'balance_sheet_not_filed', 'balance_sheet_not_loaded') as issue,
        'balance' as subject,
        if(
            held.has_balance_sheet,
            'No December balance sheet was filed.',
            'The December balance sheet of this year is not loaded, or not whole.'
        ) as detail
    from periods
    inner join held on periods.year = held.year
    where periods.has_budget and not (periods.has_assets and periods.has_liabilities)

    union all

    select
        periods.ico,
        periods.year,
        if(held.has_income, 'income_statement_not_filed', 'income_statement_not_loaded') as issue,
        'income' as subject,
        if(
            held.has_income,
            'No December income statement was filed.',
            'The December income statement of this year is not loaded, or not whole.'
        ) as detail
    from periods
    inner join held on periods.year = held.year
    where periods.has_budget and not periods.has_income

    union all

    select
        ico,
        year,
        'unknown_balance_line' as issue,
        unknown_line as subject,
        format('Line {} is not in the code list, so debt, cash and reserves are unknown.', unknown_line) as detail
    from periods
    where unknown_line is not null

    union all

    -- One that filed a year before, and that the register still has.
    select
        periods.ico,
        periods.year,
        'organisation_sheet_missing' as issue,
        earlier.organisation_ico as subject,
        'The balance sheet of this organisation is missing, so the sums of the organisations lack it.' as detail
    from periods
    inner join {{ ref('fct_organisation') }} as earlier
        on periods.ico = earlier.ico and periods.year = earlier.year + 1
    anti join {{ ref('fct_organisation') }} as filed
        on earlier.organisation_ico = filed.organisation_ico and periods.year = filed.year
    semi join {{ ref('stg_register') }} as record
        on
            earlier.organisation_ico = record.ico
            and record.is_organisation
            and make_date(periods.year, 12, 31) between record.valid_from and record.valid_to
    where periods.has_budget and periods.has_assets and periods.has_liabilities
)

select ico, year, issue, subject, detail, difference::decimal(18, 2) as difference
from (
    select * from differences
    union all by name
    select * from gaps
    union all by name
    select * from {{ ref('int_method_issues') }}
    union all by name
    select * from {{ ref('int_fault_issues') }}
    union all by name
    select * from {{ ref('int_loan_issues') }}
) as findings
order by year, ico, issue, subject
