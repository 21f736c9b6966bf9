{{ rebuilt_by_year() }}

select ico, year, line, account, gross, correction, net, previous_net
from {{ ref('int_balance_lines') }} as lines
where {{ is_obec_december('lines') }}
