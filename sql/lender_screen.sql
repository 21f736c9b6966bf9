-- How do these obce stand, and how much more could each borrow over 15 years at 5 %?
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- $obce (obce) = null: IČOs or names, divided by commas, semicolons or lines; by default all
-- $year (year) = latest: the year; by default the latest
-- held: select kraj_code, year from fct_standing join dim_obec using (ico)
select
    obec.ico,
    obec.name,
    obec.okres,
    $year as year,
    statement.population,
    standing.standing,
    coalesce(standing.reason, 'not_filed') as reason,
    standing.loan_ceiling,
    standing.ceiling_reason,
    statement.statutory_debt,
    standing.undrawn,
    figures.debt_rule_pct,
    figures.operating_margin_pct,
    figures.reserves_months,
    figures.simu_grade
from dim_obec as obec
left join fct_standing as standing on obec.ico = standing.ico and standing.year = $year
left join fct_statement as statement on standing.ico = statement.ico and standing.year = statement.year
left join obec_year as figures on standing.ico = figures.ico and standing.year = figures.year
where
    ($kraj is null or obec.kraj_code = $kraj)
    -- An obec that was asked for by name gets a row even if it did not file.
    and coalesce(list_contains($obce::varchar[], obec.ico), standing.ico is not null)
order by standing.loan_ceiling desc nulls last, obec.name asc, obec.ico asc
