select ico, year, line, opening, closing
from {{ source('landing', 'bank_account') }} as lines
{{ only_whole_decembers_of_obce(['bank_account']) }}
order by year, ico, line
