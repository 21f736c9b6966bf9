select topic, side, name_cs, name_en, (row_number() over (order by min(rowid)))::integer as position
from {{ ref('topics') }}
group by topic, side, name_cs, name_en
order by position
