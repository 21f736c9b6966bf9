-- Which ten obce are most like this one?
-- $obec (obec): an IČO, an obec code or a name
-- $year (year) = latest: the year; by default the latest
-- held: select ico, year from fct_statement
select
    nearest.rank,
    peer.ico,
    peer.name,
    peer.okres,
    peer.population,
    nearest.distance,
    peer.revenue_per_capita,
    peer.debt_per_capita,
    peer.simu_grade,
    if(years.ministry_method = 'simu', peer.simu_grade, peer.simu_2022_grade) as ministry_grade
from fct_nearest_peer as nearest
inner join obec_year as peer on nearest.peer_ico = peer.ico and nearest.year = peer.year
inner join dim_year as years on nearest.year = years.year
where
    nearest.ico = $obec
    and nearest.year = coalesce($year, (
        select latest.year from fct_latest_period as latest
        where latest.ico = $obec
    ))
order by nearest.rank
