select lines.ico, lines.year, lines.month, lines.item, lines.actual
from {{ source('landing', 'year_before_budget') }} as lines
anti join {{ source('landing', 'year_before_faults') }} as faults
    on
        (lines.ico, lines.year, lines.month) = (faults.ico, faults.year, faults.month)
        and faults.table_name = 'budget' and not faults.is_settled
