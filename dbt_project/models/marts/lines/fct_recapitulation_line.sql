select ico, year, line, approved, amended, actual
from {{ ref('stg_recapitulation_lines') }} as lines
{{ only_whole_decembers_of_obce(['recapitulation']) }}
order by year, ico, line
