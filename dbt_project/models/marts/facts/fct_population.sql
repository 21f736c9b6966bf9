with obce as (
    select obec_code, max(ico) as ico
    from {{ ref('dim_obec') }}
    group by obec_code
),

-- OBY02A also holds city districts and military districts, which only the register can tell from obce.
counts as (
    select obec_code, year, name, population, 'lexicon' as source
    from {{ source('landing', 'lexicon') }}
    where population is not null
    union all
    select obec_code, year, name, population, 'OBY02A' as source
    from {{ source('landing', 'population') }}
    where obec_code in (select obce.obec_code from obce)
)

select counts.obec_code, counts.year, obce.ico, counts.name, counts.population, counts.source
from counts
left join obce on counts.obec_code = obce.obec_code
qualify row_number() over (partition by counts.obec_code, counts.year order by counts.source = 'lexicon' desc) = 1
order by counts.year, counts.obec_code
