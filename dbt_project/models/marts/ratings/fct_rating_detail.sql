with used as (
    -- Millions of rows sort quicker by one number than by two names.
    select *, (row_number() over (order by method, indicator))::smallint as place
    from {{ ref('int_scales') }}
),

marks as (
    select
        yearly.ico,
        yearly.year,
        used.method,
        used.indicator,
        yearly.value,
        yearly.grade,
        yearly.points,
        used.weight,
        yearly.status,
        1 as years_used,
        null as year_points,
        null as index_factor,
        used.place
    from {{ ref('int_yearly_marks') }} as yearly
    inner join used on yearly.input = used.input and yearly.scale is not distinct from used.scale
    where yearly.averaging is null

    union all

    select averaged.* replace (averaged.years_used::integer as years_used), used.place
    from {{ ref('int_averaged_marks') }} as averaged
    inner join used on averaged.method = used.method and averaged.indicator = used.indicator
)

select * exclude (place) from marks
order by year, ico, place
