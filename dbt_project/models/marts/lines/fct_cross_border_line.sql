select ico, year, line, approved, amended, actual
from {{ ref('stg_cross_border_lines') }} as lines
{{ only_whole_decembers_of_obce(['cross_border']) }}
order by year, ico, line
