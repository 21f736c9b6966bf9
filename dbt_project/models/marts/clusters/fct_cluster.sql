select ico, year, algorithm, size_band, cluster, reason
from {{ ref('int_cluster_results') }}
where table_name = 'fct_cluster'
order by year, ico, algorithm
