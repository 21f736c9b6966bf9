select ico, year, month, part, purpose_code, territory_code, item, actual
from {{ source('landing', 'earmarked') }}
