select ico, year, line, account, main, business, previous_main, previous_business
from {{ ref('stg_income_lines') }} as lines
{{ only_whole_decembers_of_obce(['income']) }}
order by year, ico, line
