select ico, year, indicator
from {{ ref('fct_indicator') }}
where {{ is_untested('fct_indicator') }} and (status = 'ok') != coalesce(isfinite(value), false)
