-- Sums are decimal, so that the order in which threads add them cannot change a score.
with totals as (
    select
        ico,
        year,
        method,
        coalesce(sum((weight * points)::decimal(18, 9)), 0) as weighted_points,
        sum(weight::decimal(18, 9)) as total_weight,
        {% for grade in ['A', 'B', 'C'] %}
        sum(if(grade = '{{ grade }}', weight, 0)) as weight_{{ grade | lower }},
        {% endfor %}
        bool_or(status = 'missing_input') as lacks_input,
        min(if(points is null, status, null)) as reason_without_points,
        max(years_used) as years_used
    from {{ ref('fct_rating_detail') }}
    where weight is not null
    group by all
),

judged as (
    select
        totals.*,
        method.combination,
        case
            when totals.lacks_input then 'missing_input'
            -- A mean needs every indicator. In a count or a sum, an undefined one just adds nothing.
            when method.combination = 'weighted_mean' then coalesce(totals.reason_without_points, 'ok')
            else 'ok'
        end as status
    from totals
    inner join {{ ref('dim_method') }} as method on totals.method = method.method
),

scored as (
    select
        *,
        case
            when status != 'ok' then null
            when combination = 'count' then weighted_points::double
            when combination = 'weighted_sum' then weighted_points::double / 100
            when combination = 'weighted_mean' then weighted_points::double / total_weight::double
        end as score
    from judged
),

-- A grade is given when all its conditions hold, and the first such grade wins.
conditions as (
    select
        scored.ico,
        scored.year,
        scored.method,
        rules.position,
        rules.grade,
        rules.comparison,
        case rules.measure
            when 'score' then {{ without_noise('scored.score') }}
            when 'weight_A' then scored.weight_a
            when 'weight_B' then scored.weight_b
            when 'weight_C' then scored.weight_c
        end - rules.threshold as margin
    from scored
    inner join {{ ref('dim_grade_rule') }} as rules on scored.method = rules.method
    where scored.status = 'ok'
),

earned as (
    select ico, year, method, position, grade
    from conditions
    group by all
    having bool_and(case comparison
        when '>' then margin > 0
        when '>=' then margin >= 0
        when '<' then margin < 0
        when '<=' then margin <= 0
        else true
    end)
),

grades as (
    select ico, year, method, arg_min(grade, position) as grade
    from earned
    group by all
)

select scored.ico, scored.year, scored.method, scored.score, grades.grade, scored.status, scored.years_used
from scored
left join grades on scored.ico = grades.ico and scored.year = grades.year and scored.method = grades.method
order by scored.year, scored.ico, scored.method
