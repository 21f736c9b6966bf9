with grades as (
    select method.method, grade.* exclude (grading)
    from {{ ref('rating_methods') }} as method
    inner join {{ ref('rating_grades') }} as grade on method.grading = grade.grading
    union all by name
    select method, grade, light, grade as name_cs, grade as name_en
    from {{ source('landing', 'user_grade') }}
),

conditions as (
    select
        method,
        grade,
        position,
        string_agg(format('{} {} {:g}', measure, comparison, threshold), ' and ' order by measure) as condition
    from {{ ref('dim_grade_rule') }}
    group by all
)

select
    grades.method,
    grades.grade,
    conditions.position,
    coalesce(conditions.condition, 'otherwise') as condition,
    grades.light,
    grades.name_cs,
    grades.name_en,
    grades.meaning_cs,
    grades.meaning_en
from grades
inner join conditions on grades.method = conditions.method and grades.grade = conditions.grade
order by grades.method, conditions.position
