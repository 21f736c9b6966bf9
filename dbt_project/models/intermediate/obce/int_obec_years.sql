with filed as (
    select ico, year from {{ ref('int_year_facts') }}
    where has_budget
),

registered as (
    select filed.ico, filed.year, record.population
    from filed
    inner join {{ ref('stg_register') }} as record
        on filed.ico = record.ico and {{ touches_year('filed.year', 'record') }}
    where record.is_obec and record.population is not null
    -- The record in force on 1 January, where there is one.
    qualify row_number() over (
        partition by filed.ico, filed.year
        order by record.valid_from <= make_date(filed.year, 1, 1) desc, record.valid_from desc, record.population asc
    ) = 1
),

counted as (
    select
        filed.ico,
        filed.year,
        obec.kind,
        obec.okres_code,
        obec.kraj_code,
        coalesce(csu.population, registered.population) as population
    from filed
    inner join {{ ref('dim_obec') }} as obec on filed.ico = obec.ico
    left join {{ ref('fct_population') }} as csu on obec.obec_code = csu.obec_code and filed.year = csu.year
    left join registered on filed.ico = registered.ico and filed.year = registered.year
)

select
    counted.ico,
    counted.year,
    counted.okres_code,
    counted.kraj_code,
    counted.population,
    if(counted.kind = 'hlavní město', 'Praha', band.size_band) as size_band
from counted
left join {{ ref('dim_size_band') }} as band
    on counted.population between band.from_population and coalesce(band.to_population, counted.population)
