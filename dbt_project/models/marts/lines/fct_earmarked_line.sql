select ico, year, part, purpose_code, territory_code, item, actual
from {{ source('landing', 'earmarked') }} as lines
{{ only_whole_decembers_of_obce(['earmarked']) }}
order by year, ico, part, purpose_code, territory_code, item
