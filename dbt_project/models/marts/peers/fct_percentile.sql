-- A year at a time, so that no sort outgrows the memory.
{% for year in years_held() %}
(
    with placed as (
        select indicator.ico, indicator.year, indicator.indicator, indicator.value, obec.size_band, obec.kraj_code
        from {{ ref('fct_indicator') }} as indicator
        inner join {{ ref('int_obec_years') }} as obec on indicator.ico = obec.ico and indicator.year = obec.year
        where indicator.year = {{ year }}
    )

    select
        ico,
        year,
        indicator,
        size_band,
        kraj_code,
        if(size_band is null, null, {{ percentile_among('in_country') }}) as national_percentile,
        if(size_band is null or kraj_code is null, null, {{ percentile_among('in_kraj') }}) as kraj_percentile
    from placed
    window
        in_country as (
            partition by indicator, size_band
            order by value nulls last rows between unbounded preceding and unbounded following
        ),
        in_kraj as (
            partition by indicator, size_band, kraj_code
            order by value nulls last rows between unbounded preceding and unbounded following
        )
    order by ico, indicator
)
{{ 'union all' if not loop.last }}
{% endfor %}
