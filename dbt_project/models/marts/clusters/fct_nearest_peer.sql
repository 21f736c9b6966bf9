select ico, year, rank, peer_ico, distance
from {{ ref('int_cluster_results') }}
where table_name = 'fct_nearest_peer'
order by year, ico, rank
