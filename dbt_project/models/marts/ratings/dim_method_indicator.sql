select
    used.method,
    used.indicator,
    used.position,
    coalesce(used.name_cs, built_in.name_cs) as name_cs,
    coalesce(used.name_en, built_in.name_en) as name_en,
    coalesce(used.unit, built_in.unit) as unit,
    coalesce(used.formula, built_in.formula) as formula,
    used.weight,
    used.averaging,
    used.index_base,
    used.zero_denominator_band,
    used.zero_denominator_loss_band,
    used.negative_denominator_band,
    used.advice_cs,
    used.advice_en,
    used.amber_advice_cs,
    used.amber_advice_en
from {{ ref('int_scales') }} as used
left join {{ ref('dim_indicator') }} as built_in on used.input = built_in.indicator
order by used.method, used.position
