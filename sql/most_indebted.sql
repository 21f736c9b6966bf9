-- Which obce owe the most per head, in a kraj or in the country?
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- $year (year) = latest: the year; by default the latest
-- $top (integer) = 20: how many rows
-- held: select kraj_code, year from obec_year where debt_per_capita is not null
select ico, name, okres, year, population, debt, debt_per_capita, debt_rule_pct
from obec_year
where
    debt_per_capita > 0
    and ($kraj is null or kraj_code = $kraj)
    and obec_year.year = coalesce($year, (
        select headline.year from dim_year as headline
        where headline.is_headline
    ))
order by debt_per_capita desc, ico asc
limit $top
