{{ config(meta={'dagster': {'ref': {'name': 'fct_rating'}}}) }}

select statement.ico, statement.year, method.method
from {{ ref('fct_statement') }} as statement
cross join {{ ref('dim_method') }} as method
except
select ico, year, method
from {{ ref('fct_rating') }}
