-- Both sums run over the same obce: those that have both terms.
with grouped as (
    select
        indicator.year,
        case
            when grouping(obec.okres_code) = 0 then 'okres'
            when grouping(obec.kraj_code) = 0 then 'kraj'
            when grouping(obec.size_band) = 0 then 'size_band'
            else 'country'
        end as level,
        if(level = 'country', 'CZ', coalesce(obec.okres_code, obec.kraj_code, obec.size_band)) as area,
        indicator.indicator,
        count(*)::integer as obce,
        sum(indicator.numerator)::decimal(18, 2) as numerator_sum,
        sum(indicator.denominator)::decimal(18, 2) as denominator_sum
    from {{ ref('fct_indicator') }} as indicator
    inner join {{ ref('int_obec_years') }} as obec on indicator.ico = obec.ico and indicator.year = obec.year
    where indicator.status != 'missing_input'
    group by
        indicator.year,
        indicator.indicator,
        grouping sets ((obec.okres_code), (obec.kraj_code), (obec.size_band), ())
)

select
    grouped.year,
    grouped.level,
    grouped.area,
    grouped.indicator,
    grouped.obce,
    grouped.numerator_sum,
    if(defined.denominator is null, null, grouped.denominator_sum) as denominator_sum,
    case
        when defined.denominator is not null
            then {{ indicator_value(
                'grouped.numerator_sum', 'grouped.denominator_sum', 'defined.factor', 'defined.zero_is_a_value'
            ) }}
    end as ratio_of_sums,
    spread.quartiles[2] as median
from grouped
inner join {{ ref('dim_indicator') }} as defined on grouped.indicator = defined.indicator
left join {{ ref('int_quartiles') }} as spread
    on
        grouped.year = spread.year
        and grouped.indicator = spread.indicator
        and grouped.level = spread.level
        and grouped.area = coalesce(spread.okres_code, spread.kraj_code, spread.size_band, 'CZ')
where grouped.area is not null
order by grouped.year, grouped.level, grouped.area, grouped.indicator
