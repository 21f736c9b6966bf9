select ico, year, month, line, approved, amended, actual
from {{ source('landing', 'recapitulation') }}
