with limits as (
    select
        statement.ico,
        statement.year,
        statement.debt,
        statement.statutory_debt,
        statement.mean_revenue_4y,
        indicators.debt_rule_pct,
        case
            when statement.mean_revenue_4y > 0
                then statement.mean_revenue_4y * {{ debt_limit_pct() }}::decimal(5, 2) * 0.01
        end as exact_limit
    from {{ ref('fct_statement') }} as statement
    inner join {{ ref('int_indicator_columns') }} as indicators
        on statement.ico = indicators.ico and statement.year = indicators.year
),

-- The year from which the law counts more as debt, which we take to be account 459.
widening as (
    select max(valid_from) as first_year from {{ ref('fact_mapping') }}
    where fact = 'statutory_debt'
),

-- Next year's balance sheet counts as soon as it is out, with or without next year's budget statement.
excesses as (
    select
        limits.*,
        next_year.debt as next_year_debt,
        -- Both ends of a cut count the same accounts, or the wider definition would pass for new borrowing.
        if(limits.year < widening.first_year, next_year.debt, next_year.statutory_debt) as next_year_statutory_debt,
        case
            when limits.debt_rule_pct is not null then greatest(limits.statutory_debt - limits.exact_limit, 0)
        end as exact_excess,
        (exact_excess * {{ var('required_cut_share') }})::decimal(18, 2) as required_cut
    from limits
    cross join widening
    left join {{ ref('int_year_facts') }} as next_year
        on limits.ico = next_year.ico and limits.year + 1 = next_year.year
)

select
    ico,
    year,
    debt,
    mean_revenue_4y,
    debt_rule_pct,
    exact_limit::decimal(18, 2) as debt_limit,
    exact_excess > 0 as is_over_limit,
    exact_excess::decimal(18, 2) as excess,
    required_cut,
    next_year_debt,
    (statutory_debt - next_year_statutory_debt)::decimal(18, 2) as actual_cut,
    case when exact_excess > 0 then actual_cut >= required_cut end as is_cut_made,
    statutory_debt,
    next_year_statutory_debt
from excesses
order by year, ico
