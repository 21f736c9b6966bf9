select ico, year, month, line, account, gross, correction, net, previous_net
from {{ source('landing', 'assets') }}

union all

select ico, year, month, line, account, gross, correction, net, previous_net
from {{ source('landing', 'liabilities') }}
