{{ rebuilt_by_year() }}

select ico, year, member, line_number, cells
from {{ source('landing', 'other') }} as lines
where {{ is_obec_december('lines') }}
