select
    method,
    position,
    name_cs,
    name_en,
    description_cs,
    description_en,
    reference,
    combination,
    window_years,
    grading is not null as has_grade,
    false as is_user_method
from {{ ref('rating_methods') }}

union all

select
    method,
    (100 + row_number() over (order by method))::integer as position,
    name_cs,
    name_en,
    description as description_cs,
    description as description_en,
    file_name as reference,
    'weighted_mean' as combination,
    1 as window_years,
    has_grade,
    true as is_user_method
from {{ source('landing', 'user_method') }}
order by position
