select ico, year, line, account, gross, correction, net, previous_net
from {{ ref('int_balance_lines') }} as lines
{{ only_whole_decembers_of_obce(['assets', 'liabilities']) }}
order by year, ico, line
