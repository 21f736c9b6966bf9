with alarms as (
    select ico, year from {{ ref('fct_standing') }}
    where early_warning_position is not null
    union all
    select ico, year from {{ ref('fct_watch') }}
    where rule in ('liabilities_overhang', 'agreed_loans_pass_limit')
    union all
    select ico, year from {{ ref('obec_year') }}
    where simu_score > 0 or reserves_months < 1
)

select standing.ico, standing.year
from {{ ref('fct_standing') }} as standing
semi join alarms on standing.ico = alarms.ico and standing.year = alarms.year
where coalesce(standing.standing, 'sound') = 'sound'
