select ico, year, line, opening, closing
from {{ ref('stg_bank_account_lines') }} as lines
{{ only_whole_decembers_of_obce(['bank_account']) }}
order by year, ico, line
