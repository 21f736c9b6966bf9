{{ rebuilt_by_year() }}

select ico, year, line, approved, amended, actual
from {{ source('landing', 'cross_border') }} as lines
where {{ is_obec_december('lines') }}
