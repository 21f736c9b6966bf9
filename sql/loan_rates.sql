-- What fixed rates did obce get from banks, by year of signing and term?
-- $year (year) = latest: the year of the register; by default the latest
-- held: select year from fct_loan_rate
select year, signed_year, term_band as term_years, loans, lower_quartile, median, upper_quartile
from fct_loan_rate
where year = $year and median is not null
order by signed_year desc, regexp_extract(term_band, '[0-9]+')::integer asc
