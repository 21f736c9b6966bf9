select
    marks.ico,
    marks.year,
    used.method,
    used.indicator,
    marks.value,
    marks.grade,
    marks.points,
    used.weight,
    marks.status,
    1 as years_used
from {{ ref('int_yearly_marks') }} as marks
inner join {{ ref('int_scales') }} as used
    on marks.input = used.input and marks.scale is not distinct from used.scale
where marks.averaging is null

union all

select * replace (years_used::integer as years_used)
from {{ ref('int_averaged_marks') }}
order by year, ico, method, indicator
