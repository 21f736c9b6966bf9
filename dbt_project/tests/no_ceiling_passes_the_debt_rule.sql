-- A loan of the ceiling, on top of the debt and of all that is signed, must stay within the legal limit.
with signed as (
    select ico, year, sum(undrawn) as undrawn from {{ ref('fct_loan') }}
    group by ico, year
)

select standing.ico, standing.year
from {{ ref('fct_standing') }} as standing
inner join {{ ref('fct_debt_rule') }} as debt_rule on standing.ico = debt_rule.ico and standing.year = debt_rule.year
left join signed on standing.ico = signed.ico and standing.year = signed.year
where
    standing.loan_ceiling > 0
    and (debt_rule.statutory_debt + coalesce(signed.undrawn, 0) + standing.loan_ceiling <= debt_rule.debt_limit)
    is not true
