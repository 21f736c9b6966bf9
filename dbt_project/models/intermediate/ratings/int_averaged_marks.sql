{{ config(materialized='view') }}

with windows as (
    select distinct scale.scale, method.window_years
    from {{ ref('int_scales') }} as scale
    inner join {{ ref('dim_method') }} as method on scale.method = method.method
    where scale.averaging is not null
),

-- A list is averaged in the order of its years, so the mean is the same to the last bit in every run.
averaged as (
    select
        marks.ico,
        marks.year,
        marks.scale,
        marks.averaging,
        windows.window_years,
        marks.status = 'missing_input' as is_missing,
        if(marks.averaging = 'points', marks.points, null) as year_points,
        list_avg(list(marks.value) over years) as mean_value,
        avg(marks.points) over years as mean_points,
        count(marks.points) over years as years_used,
        -- An undefined year has points only where it stands for an infinite value, as debt that is never repaid does.
        min(if(marks.averaging = 'values' and marks.value is null, marks.points, null)) over years as infinite_points
    from {{ ref('int_yearly_marks') }} as marks
    inner join windows on marks.scale = windows.scale
    where marks.averaging is not null
    window years as (
        partition by marks.scale, windows.window_years, marks.ico
        order by marks.year
        range between windows.window_years - 1 preceding and current row  -- noqa: PRS
    )
),

sized as (
    select averaged.*, obec.size_band
    from averaged
    inner join {{ ref('int_obec_years') }} as obec on averaged.ico = obec.ico and averaged.year = obec.year
),

medians as (
    select year, scale, size_band, median(mean_value) as median_value
    from sized
    where scale in (
        select indexed.scale from {{ ref('int_scales') }} as indexed
        where indexed.index_base is not null
    )
    group by all
),

top_band as (
    select arg_max(size_band, from_population) as size_band from {{ ref('dim_size_band') }}
),

-- Dividing the value by the index is the same as multiplying the scale's bounds by it.
compared as (
    select
        sized.*,
        used.method,
        used.indicator,
        used.weight,
        sized.averaging = 'values' and sized.infinite_points is null as is_by_value,
        case
            when used.index_base is null then sized.mean_value
            when medians.median_value > 0 then sized.mean_value * used.index_base / medians.median_value
        end as indexed_value,
        {{ without_noise('indexed_value') }} as value_on_scale,
        case when medians.median_value > 0 then medians.median_value / used.index_base end as index_factor
    from sized
    inner join {{ ref('int_scales') }} as used on sized.scale = used.scale
    inner join {{ ref('dim_method') }} as method
        on used.method = method.method and sized.window_years = method.window_years
    cross join top_band
    left join medians
        on
            sized.year = medians.year
            and sized.scale = medians.scale
            and if(sized.size_band = 'Praha', top_band.size_band, sized.size_band) = medians.size_band
)

select
    compared.ico,
    compared.year,
    compared.method,
    compared.indicator,
    -- One infinite year makes the mean infinite. Any milder rule would score a deficit above a tiny surplus.
    case
        when not compared.is_missing and (compared.is_by_value or compared.averaging = 'points')
            then compared.mean_value
    end as value,
    band.grade,
    case
        when compared.is_missing then null
        when compared.is_by_value then band.points
        when compared.averaging = 'values' then compared.infinite_points
        else floor({{ without_noise('compared.mean_points / 10 + 0.5') }}) * 10
    end as points,
    compared.weight,
    case
        when compared.is_missing then 'missing_input'
        when compared.years_used = 0 then 'no_usable_year'
        when compared.infinite_points is not null then 'never_repaid'
        when compared.is_by_value and band.points is null then 'no_peers'
        else 'ok'
    end as status,
    compared.years_used,
    compared.year_points,
    compared.index_factor
from compared
left join {{ ref('int_bands') }} as band
    on compared.scale = band.scale and compared.value_on_scale between band.lowest and band.highest
