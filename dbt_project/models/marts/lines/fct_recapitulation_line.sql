select ico, year, line, approved, amended, actual
from {{ source('landing', 'recapitulation') }} as lines
{{ only_whole_decembers_of_obce(['recapitulation']) }}
order by year, ico, line
