-- Its test reads this one.
-- depends_on: {{ ref('dim_obec') }}
select ico, year, rank, peer_ico, distance
from {{ ref('int_cluster_results') }}
where table_name = 'fct_nearest_peer'
order by year, ico, rank
