select ico, year, period_end, country_period_end, is_outdated
from {{ source('landing', 'latest_period') }}
where ico in (select obec.ico from {{ ref('dim_obec') }} as obec)
order by ico
