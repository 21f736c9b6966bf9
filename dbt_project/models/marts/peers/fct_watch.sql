{% set horizon = var('watch_horizon') %}

with lights as (
    select ico, year, method, indicator, grade
    from {{ ref('fct_rating_detail') }}
    where method = 'msk' or method in (select years.ministry_method from {{ ref('dim_year') }} as years)
),

turned_red as (
    select distinct now.ico, now.year, now.indicator
    from lights as now
    inner join lights as before
        on
            now.ico = before.ico
            and now.year = before.year + 1
            and now.method = before.method
            and now.indicator = before.indicator
    inner join {{ ref('dim_year') }} as years on now.year = years.year
    where now.method in ('msk', years.ministry_method) and now.grade = 'red' and before.grade in ('green', 'amber')
),

-- Only four years in a row make a trend. The mean of three yearly changes is a third of the whole change.
trends as (
    select
        statement.ico,
        statement.year,
        list(statement.operating_balance) over four_years as balances,
        statement.reserves,
        first(statement.reserves) over four_years as reserves_before,
        debt_rule.debt_rule_pct,
        first(debt_rule.debt_rule_pct) over four_years as debt_rule_pct_before,
        debt_rule.debt_rule_pct + {{ horizon }} * (debt_rule.debt_rule_pct - debt_rule_pct_before) / 3 as debt_ahead,
        {{ debt_limit_pct() }} as debt_limit
    from {{ ref('fct_statement') }} as statement
    inner join {{ ref('fct_debt_rule') }} as debt_rule
        on statement.ico = debt_rule.ico and statement.year = debt_rule.year
    window
        four_years as (
            partition by statement.ico order by statement.year range between 3 preceding and current row
        )
    qualify count(*) over four_years = 4
),

draining as (
    select
        ico,
        year,
        reserves,
        (reserves_before - reserves) / 3 as yearly_fall,
        round(12 * greatest(reserves, 0) / yearly_fall)::integer as months_left
    from trends
    -- Gone within the horizon at the mean yearly fall. It is multiplied out, to stay exact.
    where reserves < reserves_before and 3 * reserves <= {{ horizon }} * (reserves_before - reserves)
),

-- A rule's sentence has the rule's name, and its blanks {1} to {4} are the figures. An ending is a second sentence.
findings as (
    select ico, year, 'light_turned_red' as rule, indicator as subject, []::double[] as figures, null as ending
    from turned_red

    union all by name

    select
        ico,
        year,
        'operating_balance_falling' as rule,
        'operating_balance' as subject,
        [balances[1], balances[4]]::double[] as figures
    from trends
    where balances[1] > balances[2] and balances[2] > balances[3] and balances[3] > balances[4]

    union all by name

    select
        ico,
        year,
        'reserves_running_out' as rule,
        'reserves' as subject,
        [yearly_fall, reserves, months_left]::double[] as figures,
        case
            when reserves <= 0 then 'gone_already'
            when months_left = 0 then 'gone_within_a_month'
            when months_left = 1 then 'gone_in_a_month'
            when months_left < 5 then 'gone_in_a_few_months'
            else 'gone_in_months'
        end as ending
    from draining

    union all by name

    select
        ico,
        year,
        'debt_nearing_limit' as rule,
        'debt_rule_pct' as subject,
        [debt_rule_pct, debt_ahead, {{ horizon }}, debt_limit]::double[] as figures
    from trends
    where debt_rule_pct <= debt_limit and {{ without_noise('debt_ahead') }} > debt_limit

    union all by name

    select ico, year, 'liabilities_overhang' as rule, indicator as subject, [value, numerator]::double[] as figures
    from {{ ref('fct_indicator') }}
    where indicator = 'net_liabilities_years' and value > {{ var('overhang_years') }}

    union all by name

    select
        ico,
        year,
        'agreed_loans_pass_limit' as rule,
        'debt_rule_pct' as subject,
        [100 * agreed_next_year / mean_revenue_4y, {{ debt_limit_pct() }}]::double[] as figures
    from {{ ref('int_loan_totals') }}
    where
        mean_revenue_4y > 0
        and 100 * (outstanding + unlisted) <= {{ debt_limit_pct() }}::decimal(5, 2) * mean_revenue_4y
        and 100 * agreed_next_year > {{ debt_limit_pct() }}::decimal(5, 2) * mean_revenue_4y
),

worded as (
    select
        findings.*,
        list_resize(findings.figures, 4, 0) as blanks,
        {% for language in ('en', 'cs') %}
            format(
                concat_ws(' ', opening.{{ language }}, closing.{{ language }}),
                coalesce(named.name_{{ language }}, ''),
                blanks[1], blanks[2], blanks[3], blanks[4]
            ) as {{ language }}{{ ',' if not loop.last }}
        {% endfor %}
    from findings
    left join {{ ref('sentences') }} as opening on findings.rule = opening.sentence
    left join {{ ref('sentences') }} as closing on findings.ending = closing.sentence
    left join {{ ref('dim_indicator') }} as named on findings.subject = named.indicator
)

select
    ico,
    year,
    rule,
    subject,
    en as reason_en,
    -- Czech has a space between thousands, and a decimal comma.
    regexp_replace(regexp_replace(cs, ',(\d{3})', chr(160) || '\1', 'g'), '\.(\d)', ',\1', 'g') as reason_cs
from worded
order by year, ico, rule, subject
