with faulty as (
    select ico, year, month, list(distinct table_name order by table_name) as tables
    from {{ source('landing', 'faults') }}
    where not is_settled and table_name != 'loans'
    group by all
)

select
    filing.* replace (
        filing.has_recapitulation and not coalesce(list_contains(faulty.tables, 'recapitulation'), false)
        as has_recapitulation
    ),
    coalesce(faulty.tables, []) as faulty_tables
from {{ ref('stg_filings') }} as filing
left join faulty on filing.ico = faulty.ico and filing.year = faulty.year and filing.month = faulty.month
where filing.ico in (select obec.ico from {{ ref('dim_obec') }} as obec)
