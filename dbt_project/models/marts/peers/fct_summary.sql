-- Both sums run over the same obce: those that have both terms.
with grouped as (
    -- A year at a time, because a quantile holds all its values in memory.
    {% for year in years_held() %}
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
        sum(indicator.denominator)::decimal(18, 2) as denominator_sum,
        median(indicator.value) as median
    from {{ ref('fct_indicator') }} as indicator
    inner join {{ ref('int_obec_years') }} as obec on indicator.ico = obec.ico and indicator.year = obec.year
    where indicator.year = {{ year }} and indicator.status != 'missing_input'
    group by
        indicator.year,
        indicator.indicator,
        grouping sets ((obec.okres_code), (obec.kraj_code), (obec.size_band), ())
    {{ 'union all' if not loop.last }}
    {% endfor %}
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
    grouped.median
from grouped
inner join {{ ref('dim_indicator') }} as defined on grouped.indicator = defined.indicator
where grouped.area is not null
order by grouped.year, grouped.level, grouped.area, grouped.indicator
