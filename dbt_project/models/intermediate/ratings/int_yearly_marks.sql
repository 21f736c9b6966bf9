{{ config(materialized='view') }}

-- Methods that read an indicator on the same scale share the work.
with scales as (
    select distinct
        scale.input,
        scale.scale,
        scale.averaging,
        scale.zero_denominator_band,
        scale.zero_denominator_loss_band,
        scale.negative_denominator_band,
        covered.band as covered_band
    from {{ ref('int_scales') }} as scale
    left join {{ ref('int_bands') }} as covered on scale.scale = covered.scale and covered.needs_reserves
),

placed as (
    select
        inputs.ico,
        inputs.year,
        inputs.input,
        scales.scale,
        scales.averaging,
        inputs.value,
        inputs.status,
        case
            when inputs.status = 'zero_denominator' and inputs.numerator <= 0
                then coalesce(scales.zero_denominator_loss_band, scales.zero_denominator_band)
            when inputs.status = 'zero_denominator' then scales.zero_denominator_band
            when inputs.status = 'negative_denominator' then scales.negative_denominator_band
            -- A deficit that reserves cover has a band of its own. While reserves are unknown, a deficit gets none.
            when scales.covered_band is null or inputs.value >= 0 then band.band
            when inputs.value < 0 and inputs.numerator + statement.reserves >= 0 then scales.covered_band
            when statement.reserves is not null then band.band
        end as band
    from {{ ref('int_rating_inputs') }} as inputs
    inner join scales on inputs.input = scales.input
    left join {{ ref('int_bands') }} as band
        on scales.scale = band.scale and inputs.compared between band.lowest and band.highest
    inner join {{ ref('fct_statement') }} as statement on inputs.ico = statement.ico and inputs.year = statement.year
)

select placed.*, band.grade, band.points
from placed
left join {{ ref('int_bands') }} as band on placed.scale = band.scale and placed.band = band.band
