-- Its tests read these two.
-- depends_on: {{ ref('indicators') }}, {{ ref('dim_method') }}

-- `input` names the value that is judged. It is the indicator, but a user's own formula has its method's name in front.
select
    used.method,
    used.position,
    used.indicator,
    used.indicator as input,
    used.index_base,
    used.scale,
    scale.* exclude (scale),
    true as is_built_in
from {{ ref('rating_method_indicators') }} as used
left join {{ ref('rating_scales') }} as scale on used.scale = scale.scale

union all by name

select * exclude (value_sql, status_sql), false as is_built_in
from {{ source('landing', 'user_indicator') }}
