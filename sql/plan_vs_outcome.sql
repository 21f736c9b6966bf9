-- How close did an obec's budgets come to the outcome?
-- $obec (obec): an IČO, an obec code or a name
-- held: select ico from fct_statement
select
    year,
    revenue_approved,
    revenue_amended,
    total_revenue,
    100 * total_revenue / nullif(revenue_approved, 0) as revenue_pct_of_approved,
    expenditure_approved,
    expenditure_amended,
    total_expenditure,
    100 * total_expenditure / nullif(expenditure_approved, 0) as expenditure_pct_of_approved
from fct_statement
where ico = $obec
order by year
