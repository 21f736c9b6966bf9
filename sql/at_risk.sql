-- Who fails all three of the Ministry's limits?
-- $year (year) = latest: the year; by default the latest
-- held: select year from obec_year where simu_grade is not null
select ico, name, okres, year, population, debt_rule_pct, liabilities_to_assets_pct, current_ratio
from obec_year
where
    simu_grade = 'at_risk' and obec_year.year = coalesce($year, (select max(latest.year) from fct_statement as latest))
order by debt_rule_pct desc, ico asc
