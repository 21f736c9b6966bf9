-- Which obce spend the most per head on a topic, or get the most from it?
-- $topic (topic): a topic, such as sport or Odpady
-- $measure (measure) = total: all of one year; running, without investment; or investment, summed over four held years
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- $year (year) = latest: the year; by default the latest
-- $min_population (integer) = 0: leave out smaller obce, whose figures per head swing most
-- $top (integer) = 20: how many rows
-- held: select kraj_code, year, topic from (select distinct kraj_code, year from obec_year) cross join dim_topic
with amounts as (
    select
        topics.ico,
        topics.year,
        topics.topic,
        case
            when $measure = 'running' then topics.actual - topics.investment
            when $measure = 'investment' then topics.investment_4y
            else topics.actual
        end as amount
    from fct_topic as topics
    where
        topics.topic = $topic
        and topics.year = coalesce($year, (
            select headline.year from dim_year as headline
            where headline.is_headline
        ))
)

select
    obec.ico,
    obec.name,
    obec.okres,
    obec.year,
    obec.population,
    amounts.topic,
    amounts.amount,
    amounts.amount / obec.population as per_capita,
    peers.median as size_band_median
from amounts
inner join obec_year as obec on amounts.ico = obec.ico and amounts.year = obec.year
left join fct_topic_quartile as peers
    on
        amounts.year = peers.year
        and amounts.topic = peers.topic
        and obec.size_band = peers.size_band
        and peers.measure = if($measure = 'investment', 'investment_4y', $measure)
where
    amounts.amount > 0
    and obec.population >= greatest($min_population, 1)
    and ($kraj is null or obec.kraj_code = $kraj)
order by per_capita desc, obec.ico asc
limit $top
