select year, size_band, algorithm, indicator, weight
from {{ ref('int_cluster_results') }}
where table_name = 'fct_cluster_weight'
order by year, size_band, algorithm, indicator
