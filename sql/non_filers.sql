-- Who did not file a statement?
-- $year (year) = null: the year; by default all
-- held: select year from fct_statement union select year from fct_data_issue where ends_with(issue, '_not_filed')
select finding.year, obec.ico, obec.name, obec.okres, finding.issue
from fct_data_issue as finding
inner join dim_obec as obec on finding.ico = obec.ico
where ends_with(finding.issue, '_not_filed') and ($year is null or finding.year = $year)
order by finding.year desc, obec.ico asc, finding.issue asc
