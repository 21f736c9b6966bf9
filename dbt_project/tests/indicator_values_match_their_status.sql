select ico, year, indicator
from {{ ref('fct_indicator') }}
where {{ year_is_reached('year', 3) }} and (status = 'ok') != coalesce(isfinite(value), false)
