-- Which obce depended most on transfers over the last four years?
-- $year (year) = latest: the year; by default the latest
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- $top (integer) = 20: how many rows
-- held: select kraj_code, year from obec_year
with chosen as (
    select coalesce($year, (
        select headline.year from dim_year as headline
        where headline.is_headline
    )) as last_year
)

select
    obec.ico,
    obec.name,
    obec.okres,
    count(*) as years_filed,
    sum(facts.total_revenue) as revenue,
    sum(facts.operating_transfers + facts.investment_transfers) as transfers,
    100 * transfers / revenue as transfers_pct
from fct_statement as facts
inner join dim_obec as obec on facts.ico = obec.ico
inner join chosen on facts.year between chosen.last_year - 3 and chosen.last_year
where
    ($kraj is null or obec.kraj_code = $kraj)
    and facts.total_revenue + facts.operating_transfers + facts.investment_transfers is not null
group by all
having revenue > 0
order by transfers_pct desc, obec.ico asc
limit $top
