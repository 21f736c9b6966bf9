-- Where has an obec's money come from and gone, by topic and year?
-- $obec (obec): an IČO, an obec code or a name
-- $topic (topic) = null: a topic, such as rents or Odpady; by default all
-- $prices (prices) = nominal: or constant, for the crowns of the latest year
-- held: select ico, topic from fct_topic
with latest as (
    select max(year) as year, arg_max(price_index, year) as price_index
    from dim_price_level
    where
        price_index is not null
        -- A snapshot of some years may end before the headline year.
        and year <= (
            select coalesce(max(held.year) filter (where held.is_headline), max(held.year)) from dim_year as held
        )
),

history as (
    select
        topics.*,
        if($prices = 'constant', latest.price_index / levels.price_index, 1)::decimal(20, 14) as factor,
        if($prices = 'constant', latest.year, topics.year) as in_crowns_of
    from fct_topic as topics
    cross join latest
    left join dim_price_level as levels on topics.year = levels.year
    where topics.ico = $obec and ($topic is null or topics.topic = $topic)
)

select
    named.side,
    history.topic,
    named.name_cs,
    history.year,
    (history.approved * history.factor)::decimal(18, 2) as approved,
    (history.amended * history.factor)::decimal(18, 2) as amended,
    (history.actual * history.factor)::decimal(18, 2) as actual,
    (history.investment * history.factor)::decimal(18, 2) as investment,
    (history.actual - history.investment) * history.factor / nullif(obec.population, 0) as running_per_capita,
    peers.median * history.factor as peers_running_per_capita,
    history.in_crowns_of
from history
inner join dim_topic as named on history.topic = named.topic
inner join obec_year as obec on history.ico = obec.ico and history.year = obec.year
left join fct_topic_quartile as peers
    on
        history.year = peers.year
        and history.topic = peers.topic
        and obec.size_band = peers.size_band
        and peers.measure = 'running'
order by named.position, history.year
