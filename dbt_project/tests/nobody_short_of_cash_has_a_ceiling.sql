select standing.ico, standing.year
from {{ ref('fct_standing') }} as standing
inner join {{ ref('fct_statement') }} as statement on standing.ico = statement.ico and standing.year = statement.year
where
    statement.current_expenditure > 0
    and 12 * statement.reserves < {{ var('fewest_reserve_months') }} * statement.current_expenditure
    and standing.loan_ceiling is distinct from 0
    and standing.ceiling_reason != 'figures_outdated'
