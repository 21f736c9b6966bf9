{{ config(materialized='view') }}

-- The Ministry's list of accounts is not known, so a breach that rests on our reading of the law says so.
select
    ico,
    year,
    'over_limit_by_account_459' as issue,
    '459' as subject,
    format(
        'Debt is over the limit only because of {} in account 459. '
        || 'Counting that account is our reading of the law, and may overstate the debt.',
        {{ amount_text('statutory_debt - debt') }}
    ) as detail,
    statutory_debt - debt as difference
from {{ ref('fct_debt_rule') }}
where is_over_limit and 100 * debt <= {{ debt_limit_pct() }}::decimal(5, 2) * mean_revenue_4y
