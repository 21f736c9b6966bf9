with topics as (
    {{ topics_of(ref('fct_interim')) }}
)

select ico, year, month, topic, approved, amended, actual, investment
from topics
order by year, ico, position
