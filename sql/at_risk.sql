-- Who fails all three of the Ministry's limits?
-- $year (year) = latest: the year; by default the latest
-- held: select year from obec_year where simu_grade is not null
select
    obec.ico,
    obec.name,
    obec.okres,
    obec.year,
    obec.population,
    obec.debt_rule_pct,
    obec.liabilities_to_assets_pct,
    obec.current_ratio,
    obec.group_liabilities_to_assets_pct,
    obec.group_current_ratio,
    years.ministry_method
from obec_year as obec
inner join dim_year as years on obec.year = years.year
where
    if(years.ministry_method = 'simu', obec.simu_grade, obec.simu_2022_grade) = 'at_risk'
    and coalesce(obec.year = $year, years.is_headline)
order by obec.debt_rule_pct desc, obec.ico asc
