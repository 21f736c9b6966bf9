select ico, year, indicator
from {{ ref('fct_indicator') }}
where (status = 'ok') != coalesce(isfinite(value), false)
