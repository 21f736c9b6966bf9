{{ rebuilt_by_year() }}

select ico, year, line, approved, amended, actual
from {{ source('landing', 'recapitulation') }} as lines
where {{ is_obec_december('lines') }}
