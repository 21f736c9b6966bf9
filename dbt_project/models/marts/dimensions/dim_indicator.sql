select
    indicator,
    rowid::integer + 1 as position,
    codes,
    indicator_group,
    name_cs,
    name_en,
    unit,
    if(factor = 1, '', factor || ' * ')
    || if(denominator is not null and contains(numerator, ' '), '(' || numerator || ')', numerator)
    || coalesce(' / ' || if(contains(denominator, ' '), '(' || denominator || ')', denominator), '') as formula,
    numerator,
    denominator,
    factor,
    better,
    {{ zero_is_a_value() }} as zero_is_a_value
from {{ ref('indicators') }}
order by position
