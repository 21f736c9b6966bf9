{% set fewest = var('fewest_obce_of_a_country') %}

-- The demo's IČOs begin with 99, and no real obec's does.
with obce as (
    select
        statement.ico,
        statement.year,
        1 as filers,
        statement.total_revenue,
        statement.total_expenditure,
        statement.tax_revenue,
        (statement.debt = 0)::integer as debt_free,
        (rated.simu_grade = 'at_risk')::integer as at_risk
    from {{ ref('fct_statement') }} as statement
    inner join {{ ref('obec_year') }} as rated on statement.ico = rated.ico and statement.year = rated.year
    where not starts_with(statement.ico, '99')
    qualify count(*) over (partition by statement.year) > {{ fewest }}
),

-- What each obec adds to each figure. NULL where its inputs are missing.
parts as (
    select year, figure, part
    from obce unpivot include nulls (part for figure in (columns(* exclude (ico, year))))  -- noqa: PRS

    union all

    select
        detail.year,
        case detail.indicator
            when 'debt_rule_pct' then 'over_debt_limit'
            when 'liabilities_to_assets_pct' then 'liabilities_over_25'
            when 'current_ratio' then 'illiquid'
        end as figure,
        if(detail.status = 'missing_input', null, (detail.grade is not distinct from 'red')::integer) as part
    from {{ ref('fct_rating_detail') }} as detail
    semi join obce on detail.ico = obce.ico and detail.year = obce.year
    where detail.method = 'simu'
),

totals as (
    select year, figure, if(count(part) > {{ fewest }}, sum(part), null)::decimal(18, 2) as ours
    from parts
    group by year, figure
),

compared as (
    select
        outside.year,
        outside.figure,
        outside.value::decimal(18, 2) as published,
        totals.ours,
        outside.source,
        outside.figure in ('filers', 'total_revenue', 'total_expenditure', 'tax_revenue') as is_sum,
        -- The margins allow for late filers and restatements.
        if(is_sum, 0.005 * published, greatest(0.03 * published, 2)) as margin
    from {{ ref('outside_figures') }} as outside
    inner join totals on outside.year = totals.year and outside.figure = totals.figure
)

select
    year,
    figure,
    published,
    ours,
    case
        when ours is null then 'not_held'
        when abs(ours - published) <= margin then 'agrees'
        else 'differs'
    end as status,
    source,
    is_sum
from compared
order by year, figure
