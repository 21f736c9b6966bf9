select
    line,
    name,
    account,
    case
        when form = '001' then 'balance'
        when form = '002' then 'income'
        when form = '051' and part = '000400' then 'recapitulation'
        when form = '051' and part = '000600' or form = '063' and part = '000200' then 'bank_account'
        when form = '051' and part = '000700' then 'cross_border'
    end as statement,
    {{ open_ended_dates() }}
from {{ source('landing', 'lines') }}
