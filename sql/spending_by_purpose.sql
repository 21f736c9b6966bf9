-- What does an obec spend on, per head, against the obce of its size?
-- $obec (obec): an IČO, an obec code or a name
-- $year (year) = latest: the year; by default the latest
-- held: select ico, year from fct_budget_line
with peers as (
    select peer.ico, peer.year, peer.population
    from obec_year as chosen
    inner join obec_year as peer on chosen.year = peer.year and chosen.size_band = peer.size_band
    where
        chosen.ico = $obec
        and chosen.year
        = coalesce($year, (
            select latest.year from fct_latest_period as latest
            where latest.ico = $obec
        ))
        and peer.population > 0
        -- A statement with a faulty row has no lines, which is not the same as spending nothing.
        and exists (
            select 1 from fct_budget_line as filed
            where filed.ico = peer.ico and filed.year = peer.year
        )
),

spending as (
    select lines.ico, left(lines.paragraph, 2) as section, sum(lines.actual) as amount
    from fct_budget_line as lines
    inner join peers on lines.ico = peers.ico and lines.year = peers.year
    where lines.item between '5000' and '6999' and not lines.is_internal
    group by all
),

-- A peer that spent nothing on a purpose counts as 0.
per_head as (
    select
        peers.ico,
        peers.year,
        sections.section,
        coalesce(spending.amount, 0) as amount,
        coalesce(spending.amount, 0) / peers.population as per_head
    from peers
    cross join (select distinct spent.section from spending as spent) as sections
    left join spending on peers.ico = spending.ico and sections.section = spending.section
),

purposes as (
    select year, left(paragraph, 2) as section, max(section_name) as purpose
    from dim_paragraph_year
    group by all
)

select
    per_head.year,
    per_head.section,
    purposes.purpose,
    sum(per_head.amount) filter (where per_head.ico = $obec) as spent,
    max(per_head.per_head) filter (where per_head.ico = $obec) as spent_per_head,
    if(count(*) >= $fewest_peers, median(per_head.per_head), null) as peers_median_per_head,
    count(*) as obce_in_size_band
from per_head
left join purposes on per_head.year = purposes.year and per_head.section = purposes.section
group by all
having spent != 0 or peers_median_per_head != 0
order by spent desc, per_head.section asc
