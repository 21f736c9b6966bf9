-- How do the kraje compare on an indicator?
-- $indicator (indicator) = debt_per_capita: its name or a study's code
-- $year (year) = latest: the year; by default the latest
-- held: select indicator, year from fct_summary where level = 'kraj'
select summary.year, summary.area as kraj_code, kraje.kraj, summary.obce, summary.ratio_of_sums, summary.median
from fct_summary as summary
left join (select distinct kraj_code, kraj from dim_obec) as kraje on summary.area = kraje.kraj_code
where
    summary.level = 'kraj'
    and summary.indicator = $indicator
    and summary.year = coalesce($year, (
        select headline.year from dim_year as headline
        where headline.is_headline
    ))
order by summary.area
