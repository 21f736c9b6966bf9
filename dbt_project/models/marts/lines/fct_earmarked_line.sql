{{ rebuilt_by_year() }}

select ico, year, part, purpose_code, territory_code, item, actual
from {{ source('landing', 'earmarked') }} as lines
where {{ is_obec_december('lines') }}
