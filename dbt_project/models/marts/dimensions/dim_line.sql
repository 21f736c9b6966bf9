select listed.statement, held.year, listed.line, listed.name, listed.account
from {{ ref('stg_line_list') }} as listed
inner join (select distinct year from {{ source('landing', 'held_table') }}) as held
    on {{ touches_year('held.year', 'listed') }}
where listed.statement is not null
-- Records of one line can overlap, and a join with both would double its amounts.
qualify
    row_number() over (
        partition by listed.statement, held.year, listed.line
        order by listed.valid_from desc, listed.valid_to desc, listed.account asc, listed.name asc
    ) = 1
order by all
