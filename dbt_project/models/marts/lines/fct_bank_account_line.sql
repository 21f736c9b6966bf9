{{ rebuilt_by_year() }}

select ico, year, line, opening, closing
from {{ source('landing', 'bank_account') }} as lines
where {{ is_obec_december('lines') }}
