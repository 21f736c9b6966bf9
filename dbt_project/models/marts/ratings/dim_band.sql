select
    used.method,
    used.indicator,
    band.band,
    band.position,
    band.lower_bound,
    band.includes_lower,
    band.upper_bound,
    band.includes_upper,
    band.needs_reserves,
    band.grade,
    case
        when band.grade in ('green', 'amber', 'red') then band.grade
        when band.grade = 'A' then 'green'
        when band.grade = 'B' then 'amber'
        when band.grade = 'C' then 'red'
    end as light,
    band.points,
    coalesce(band.meaning_cs, format('Hodnota v tomto pásmu dostává {:g} bodů.', band.points)) as meaning_cs,
    coalesce(band.meaning_en, format('A value in this band earns {:g} points.', band.points)) as meaning_en
from {{ ref('int_scales') }} as used
inner join {{ ref('int_bands') }} as band on used.scale = band.scale
order by used.method, used.position, band.position
