select year, size_band, algorithm, obce, clusters, within_sum_of_squares, silhouette, agreement
from {{ ref('int_cluster_results') }}
where table_name = 'fct_cluster_fit'
order by year, size_band, algorithm
