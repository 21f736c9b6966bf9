select distinct
    held.year,
    held.year = headline.year as is_headline,
    if(held.year < {{ var('organisations_count_from') }}, 'simu', 'simu_2022') as ministry_method
from {{ source('landing', 'held_table') }} as held
cross join {{ source('landing', 'headline') }} as headline
where held.table_name = 'budget' and held.month = 12
order by held.year
