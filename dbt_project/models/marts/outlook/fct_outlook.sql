select
    ico::varchar as ico,
    base_year,
    year,
    fact::varchar as fact,
    low::decimal(18, 2) as low,
    value::decimal(18, 2) as value,
    high::decimal(18, 2) as high,
    note::varchar as note
from {{ ref('int_outlook') }}
where running_month is null
