-- Where did an indicator change most since the year before?
-- $indicator (indicator) = debt_per_capita: its name or a study's code
-- $year (year) = latest: the year; by default the latest
-- $top (integer) = 20: how many rows
-- held: select indicator, year from fct_summary intersect select indicator, year + 1 from fct_summary
select
    obec.ico,
    obec.name,
    obec.okres,
    this_year.year,
    last_year.value as value_before,
    this_year.value,
    this_year.value - last_year.value as change
from fct_indicator as this_year
inner join fct_indicator as last_year
    on
        this_year.ico = last_year.ico
        and this_year.year = last_year.year + 1
        and this_year.indicator = last_year.indicator
inner join dim_obec as obec on this_year.ico = obec.ico
where
    this_year.indicator = $indicator
    and this_year.year = coalesce($year, (
        select headline.year from dim_year as headline
        where headline.is_headline
    ))
    and this_year.value != last_year.value
order by abs(change) desc, obec.ico asc
limit $top
