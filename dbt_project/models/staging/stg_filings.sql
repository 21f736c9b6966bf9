select
    ico,
    year,
    month,
    bool_or(table_name = 'budget') as has_budget,
    bool_or(table_name = 'recapitulation') as has_recapitulation,
    bool_or(table_name = 'assets') as has_assets,
    bool_or(table_name = 'liabilities') as has_liabilities,
    bool_or(table_name = 'income') as has_income
from {{ source('landing', 'filers') }}
where table_name != 'loans'
group by all
