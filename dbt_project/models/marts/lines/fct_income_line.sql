select ico, year, line, account, main, business, previous_main, previous_business
from {{ source('landing', 'income') }} as lines
{{ only_whole_decembers_of_obce(['income']) }}
order by year, ico, line
