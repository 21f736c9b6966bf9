select ico, year, period_end, country_period_end, is_outdated
from {{ source('landing', 'latest_period') }}
