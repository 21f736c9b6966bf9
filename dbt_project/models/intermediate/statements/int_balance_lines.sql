{{ config(materialized='view') }}

-- The files of 2010 and 2011 number their accounts by the layout of 2012, so theirs come from the code list.
select *, false as is_unknown
from {{ ref('stg_balance_lines') }}
where year > 2011

union all

select
    lines.* replace (listed.account as account),
    listed.line is null as is_unknown
from {{ ref('stg_balance_lines') }} as lines
left join {{ ref('dim_line') }} as listed
    on lines.year = listed.year and lines.line = listed.line and listed.statement = 'balance'
where lines.year <= 2011
