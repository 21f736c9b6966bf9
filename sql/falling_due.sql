-- Who has most falling due next year, against their operating balance?
-- $year (year) = latest: the year of the register; by default the latest
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- $top (integer) = 20: how many rows
-- held: select kraj_code, year from obec_year where year in (select base_year from fct_debt_schedule)
select
    obec.ico,
    obec.name,
    obec.okres,
    schedule.year as due_in,
    schedule.principal,
    facts.operating_balance,
    if(facts.operating_balance > 0, 100 * schedule.principal / facts.operating_balance, null) as pct_of_balance,
    schedule.principal - facts.operating_balance as not_covered,
    facts.reserves
from fct_debt_schedule as schedule
inner join fct_statement as facts on schedule.ico = facts.ico and schedule.base_year = facts.year
inner join dim_obec as obec on schedule.ico = obec.ico
where
    schedule.base_year = $year
    and schedule.year = schedule.base_year + 1
    and schedule.principal > 0
    and facts.current_revenue > 0
    and ($kraj is null or obec.kraj_code = $kraj)
-- Against revenue, so that a deficit and a thin surplus stand on one scale.
order by not_covered / facts.current_revenue desc nulls last, obec.ico asc
limit $top
