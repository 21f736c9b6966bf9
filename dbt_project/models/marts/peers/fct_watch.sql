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
)

select
    turned_red.ico,
    turned_red.year,
    'light_turned_red' as rule,
    turned_red.indicator as subject,
    format('{}: the light is red, and last year it was not.', named.name_en) as reason_en,
    format('{}: světlo je červené, loni nebylo.', named.name_cs) as reason_cs
from turned_red
inner join {{ ref('dim_indicator') }} as named on turned_red.indicator = named.indicator

union all

select
    ico,
    year,
    'operating_balance_falling' as rule,
    'operating_balance' as subject,
    format(
        'The operating balance has fallen for three years, from {:,.0f} to {:,.0f} CZK.',
        balances[1]::double, balances[4]::double
    ) as reason_en,
    format(
        'Provozní saldo klesá třetím rokem, z {} na {} Kč.',
        {{ czech_amount_text('balances[1]') }}, {{ czech_amount_text('balances[4]') }}
    ) as reason_cs
from trends
where balances[1] > balances[2] and balances[2] > balances[3] and balances[3] > balances[4]

union all

select
    ico,
    year,
    'reserves_running_out' as rule,
    'reserves' as subject,
    format(
        'Over three years reserves fell by {:,.0f} CZK a year on average, to {:,.0f} CZK. {}',
        yearly_fall,
        reserves::double,
        case
            when reserves <= 0 then 'Nothing is left.'
            when months_left = 0 then 'At that rate they would be gone within a month.'
            when months_left = 1 then 'At that rate they would be gone in a month.'
            else format('At that rate they would be gone in {} months.', months_left)
        end
    ) as reason_en,
    format(
        'Úspory klesaly v posledních třech letech průměrně o {} Kč ročně, na {} Kč. {}',
        {{ czech_amount_text('yearly_fall') }},
        {{ czech_amount_text('reserves') }},
        case
            when reserves <= 0 then 'Nezbývá nic.'
            when months_left = 0 then 'Tímto tempem by došly do měsíce.'
            when months_left = 1 then 'Tímto tempem by došly za měsíc.'
            else format('Tímto tempem by došly za {} {}.', months_left, if(months_left < 5, 'měsíce', 'měsíců'))
        end
    ) as reason_cs
from draining

union all

select
    ico,
    year,
    'debt_nearing_limit' as rule,
    'debt_rule_pct' as subject,
    format(
        'Debt is {:.1f} % of mean revenue, '
        || 'and at its recent rate reaches {:.1f} % in {{ horizon }} years, over the limit of {:g} %.',
        debt_rule_pct, debt_ahead, debt_limit
    ) as reason_en,
    format(
        'Dluh činí {} % průměrných příjmů a dosavadním tempem dosáhne za {{ horizon }} roky {} %, nad mezí {:g} %.',
        replace(format('{:.1f}', debt_rule_pct), '.', ','), replace(format('{:.1f}', debt_ahead), '.', ','), debt_limit
    ) as reason_cs
from trends
where debt_rule_pct <= debt_limit and {{ without_noise('debt_ahead') }} > debt_limit

union all

select
    ico,
    year,
    'liabilities_overhang' as rule,
    indicator as subject,
    format(
        'The obec owes {:,.1f} years of its mean revenue: its liabilities exceed its current assets by {:,.0f} CZK.',
        value, numerator::double
    ) as reason_en,
    format(
        'Obec dluží {}násobek svých průměrných ročních příjmů: její závazky převyšují oběžná aktiva o {} Kč.',
        replace(format('{:.1f}', value), '.', ','), {{ czech_amount_text('numerator') }}
    ) as reason_cs
from {{ ref('fct_indicator') }}
where indicator = 'net_liabilities_years' and value > {{ var('overhang_years') }}

union all

select
    ico,
    year,
    'agreed_loans_pass_limit' as rule,
    'debt_rule_pct' as subject,
    format(
        'If it draws the loans that it has agreed, the obec will owe {:.1f} % of today''s mean revenue next year, '
        || 'over the limit of {:g} %.',
        100 * agreed_next_year / mean_revenue_4y, {{ debt_limit_pct() }}
    ) as reason_en,
    format(
        'Dočerpá-li obec sjednané úvěry, bude příští rok dlužit {} % dnešních průměrných příjmů, '
        || 'tedy nad mezí {:g} %.',
        replace(format('{:.1f}', 100 * agreed_next_year / mean_revenue_4y), '.', ','), {{ debt_limit_pct() }}
    ) as reason_cs
from {{ ref('int_loan_totals') }}
where
    mean_revenue_4y > 0
    and 100 * (outstanding + unlisted) <= {{ debt_limit_pct() }}::decimal(5, 2) * mean_revenue_4y
    and 100 * agreed_next_year > {{ debt_limit_pct() }}::decimal(5, 2) * mean_revenue_4y
order by year, ico, rule, subject
