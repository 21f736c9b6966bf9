with owed as (
    select
        ico,
        year,
        sum(outstanding) as outstanding,
        -- Only of loans that mature after next year's end.
        sum(undrawn) filter (where matures > make_date(year + 1, 12, 31)) as still_to_draw
    from {{ ref('fct_loan') }}
    group by all
),

held as (
    select distinct year from {{ ref('fct_loan') }}
),

-- The accounts of bank loans, borrowings and repayable assistance.
booked as (
    select lines.ico, lines.year, sum(lines.net) as amount
    from {{ ref('int_balance_lines') }} as lines
    semi join held on lines.year = held.year
    where lines.month = 12 and lines.account in ('281', '289', '326', '451', '452')
    group by all
),

whole_sheets as (
    select ico, year from {{ ref('int_obec_filings') }}
    where month = 12 and has_liabilities and not list_has_any(faulty_tables, ['assets', 'liabilities'])
)

-- An obec without a row in the register owes nothing or did not file. What it has booked tells which.
select
    statement.ico,
    statement.year,
    coalesce(owed.outstanding, 0) as outstanding,
    -- Debt that the register lacks, such as bonds, stays as it is.
    greatest(statement.statutory_debt - coalesce(owed.outstanding, 0), 0) as unlisted,
    unlisted + coalesce(next_year.debt, 0) + coalesce(owed.still_to_draw, 0) as agreed_next_year,
    if(whole_sheets.ico is null, null, coalesce(booked.amount, 0)) as booked,
    statement.mean_revenue_4y
from {{ ref('fct_statement') }} as statement
semi join held on statement.year = held.year
anti join {{ source('landing', 'faults') }} as faults
    on statement.ico = faults.ico and statement.year = faults.year and faults.table_name = 'loans'
left join owed on statement.ico = owed.ico and statement.year = owed.year
left join booked on statement.ico = booked.ico and statement.year = booked.year
left join whole_sheets on statement.ico = whole_sheets.ico and statement.year = whole_sheets.year
left join {{ ref('fct_debt_schedule') }} as next_year
    on statement.ico = next_year.ico and statement.year = next_year.base_year and statement.year + 1 = next_year.year
