with built_in as (
    select
        used.method,
        used.position,
        used.indicator,
        used.indicator as input,
        used.index_base,
        used.scale,
        scale.* exclude (scale)
    from {{ ref('rating_method_indicators') }} as used
    left join {{ ref('rating_scales') }} as scale on used.scale = scale.scale
)

select * from built_in
union all by name
select * exclude (value_sql, status_sql) from {{ source('landing', 'user_indicator') }}
