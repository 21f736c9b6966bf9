-- Who did not file a statement?
-- $year (integer) = null: the year; by default all
select finding.year, obec.ico, obec.name, obec.okres, finding.issue
from fct_data_issue as finding
inner join dim_obec as obec on finding.ico = obec.ico
where ends_with(finding.issue, '_not_filed') and ($year is null or finding.year = $year)
order by finding.year desc, obec.ico asc, finding.issue asc
