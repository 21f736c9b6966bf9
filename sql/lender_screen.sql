-- How do these obce stand, and how much more could each borrow over 15 years at 5 %?
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- $obce (obce) = null: IČOs or names, divided by commas, semicolons or lines; by default all
-- $year (year) = latest: the year; by default the latest
-- held: select kraj_code, year from fct_standing join dim_obec using (ico)
with year_before as (
    select ico, sum(undrawn) as undrawn from fct_loan
    where year = $year - 1 and year(matures) > $year
    group by ico
)

select
    obec.ico,
    obec.name,
    obec.okres,
    $year::integer as year,
    statement.population,
    standing.standing,
    coalesce(standing.reason, 'not_filed') as reason,
    standing.loan_ceiling,
    standing.ceiling_reason,
    statement.statutory_debt,
    standing.undrawn,
    -- Without the year's own register the ceiling counts no signed loan, so the last one known stands beside it.
    if(standing.undrawn is null, year_before.undrawn, null) as undrawn_year_before,
    figures.debt_rule_pct,
    figures.operating_margin_pct,
    figures.reserves_months,
    figures.simu_grade
from dim_obec as obec
left join fct_standing as standing on obec.ico = standing.ico and standing.year = $year
left join fct_statement as statement on standing.ico = statement.ico and standing.year = statement.year
left join obec_year as figures on standing.ico = figures.ico and standing.year = figures.year
left join year_before on obec.ico = year_before.ico
where
    ($kraj is null or obec.kraj_code = $kraj)
    -- An obec that was asked for by name gets a row even if it did not file.
    and coalesce(list_contains($obce::varchar[], obec.ico), standing.ico is not null)
order by standing.loan_ceiling desc nulls last, obec.name asc, obec.ico asc
