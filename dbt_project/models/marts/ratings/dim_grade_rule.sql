with rules as (
    select method.method, rules.* exclude (grading)
    from {{ ref('rating_methods') }} as method
    inner join {{ ref('rating_grade_rules') }} as rules on method.grading = rules.grading

    union all by name

    select method, position, grade, 'score' as measure, comparison, threshold
    from {{ source('landing', 'user_grade') }}
)

select method, grade, position, if(comparison is null, null, measure) as measure, comparison, threshold
from rules
order by method, position, measure
