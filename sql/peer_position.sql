-- Where does an obec stand among obce of its size, on every indicator?
-- $obec (obec): an IČO, an obec code or a name
-- $year (year) = latest: the year; by default the latest
-- held: select ico, year from fct_statement
select
    own.year,
    own.indicator,
    own.value,
    place.national_percentile,
    country.lower_quartile,
    country.median,
    country.upper_quartile,
    place.kraj_percentile,
    kraj.lower_quartile as kraj_lower_quartile,
    kraj.median as kraj_median,
    kraj.upper_quartile as kraj_upper_quartile
from fct_indicator as own
inner join fct_percentile as place on own.ico = place.ico and own.year = place.year and own.indicator = place.indicator
left join fct_peer_quartile as country
    on
        (place.year, place.indicator, place.size_band) = (country.year, country.indicator, country.size_band)
        and country.area = 'CZ'
left join fct_peer_quartile as kraj
    on
        (place.year, place.indicator, place.size_band, place.kraj_code)
        = (kraj.year, kraj.indicator, kraj.size_band, kraj.area)
where
    own.ico = $obec and own.year = coalesce($year, (
        select latest.year from fct_latest_period as latest
        where latest.ico = $obec
    ))
order by own.indicator
