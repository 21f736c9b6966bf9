{{ rebuilt_by_year() }}

select ico, year, line, account, main, business, previous_main, previous_business
from {{ source('landing', 'income') }} as lines
where {{ is_obec_december('lines') }}
