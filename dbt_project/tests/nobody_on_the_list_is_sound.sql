with alarms as (
    select ico, year from {{ ref('fct_standing') }}
    where early_warning_position is not null or ceiling_reason = 'cash_runs_out'
    union all
    select ico, year from {{ ref('fct_watch') }}
    where rule in ('liabilities_overhang', 'agreed_loans_pass_limit')
    union all
    select ico, year from {{ ref('obec_year') }}
    where reserves_months < {{ var('fewest_reserve_months') }}
    union all
    select rating.ico, rating.year from {{ ref('fct_rating') }} as rating
    inner join {{ ref('dim_year') }} as years on rating.year = years.year and rating.method = years.ministry_method
    where rating.score > 0
)

select standing.ico, standing.year
from {{ ref('fct_standing') }} as standing
semi join alarms on standing.ico = alarms.ico and standing.year = alarms.year
where coalesce(standing.standing, 'sound') = 'sound'
