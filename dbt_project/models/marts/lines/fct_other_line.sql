select ico, year, member, line_number, cells
from {{ source('landing', 'other') }} as lines
{{ only_whole_decembers_of_obce(['other']) }}
order by year, ico, member, line_number
