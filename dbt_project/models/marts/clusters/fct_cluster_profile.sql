select year, size_band, algorithm, cluster, indicator, obce, mean, median
from {{ ref('int_cluster_results') }}
where table_name = 'fct_cluster_profile'
order by year, size_band, algorithm, cluster, indicator
