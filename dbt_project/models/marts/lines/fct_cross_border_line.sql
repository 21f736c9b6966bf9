select ico, year, line, approved, amended, actual
from {{ source('landing', 'cross_border') }} as lines
{{ only_whole_decembers_of_obce(['cross_border']) }}
order by year, ico, line
