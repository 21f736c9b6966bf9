select base_year, year, real_growth_pct, inflation_pct, rate_pct, inflation_year, obce
from {{ ref('int_growth_rates') }}
order by base_year, year
