-- How have an obec's finances and grades developed?
-- $obec (obec): an IČO, an obec code or a name
-- held: select ico from fct_statement
select
    facts.year,
    facts.population,
    facts.total_revenue,
    facts.total_expenditure,
    facts.operating_balance,
    facts.debt,
    facts.reserves,
    rated.simu_grade,
    rated.msk_score,
    rated.kral_grade,
    rated.pavlas_grade
from fct_statement as facts
inner join obec_year as rated on facts.ico = rated.ico and facts.year = rated.year
where facts.ico = $obec
order by facts.year
