models:
  - name: fct_cluster
    description: >-
      One row for each obec, year and algorithm. Clusters are found within a year and size band, so a number means
      nothing outside them.
    data_tests:
      - unique_key:
          name: fct_cluster_key
          arguments: {columns: [ico, year, algorithm]}
    columns:
      - &ico
        name: ico
        data_type: varchar
        description: IČO of the obec, 8 characters.
      - &year
        name: year
        data_type: integer
        description: Calendar year.
      - &algorithm
        name: algorithm
        data_type: varchar
        description: kmeans, or som for the Kohonen map.
      - &size_band
        name: size_band
        data_type: varchar
        description: Size band of the obec in that year, as in dim_size_band.
      - name: cluster
        data_type: integer
        description: >-
          Number of the cluster, from 1 for the lowest median revenue per head. NULL if the obec was left out.
      - name: reason
        data_type: varchar
        description: Why the obec was left out. NULL if it was not.

  - name: fct_cluster_profile
    description: One row for each cluster and indicator, in real units.
    data_tests:
      - unique_key:
          name: fct_cluster_profile_key
          arguments: {columns: [year, size_band, algorithm, cluster, indicator]}
    columns:
      - *year
      - *size_band
      - *algorithm
      - name: cluster
        data_type: integer
        description: Number of the cluster.
      - &indicator
        name: indicator
        data_type: varchar
        description: The indicator, as named in dim_indicator.
      - name: obce
        data_type: integer
        description: Obce in the cluster.
      - name: mean
        data_type: double
        description: Their mean value.
      - name: median
        data_type: double
        description: Their median value.

  - name: fct_cluster_fit
    description: One row for each year, size band and algorithm, with the quality of its clusters.
    data_tests:
      - unique_key:
          name: fct_cluster_fit_key
          arguments: {columns: [year, size_band, algorithm]}
    columns:
      - *year
      - *size_band
      - *algorithm
      - name: obce
        data_type: integer
        description: Obce clustered.
      - name: clusters
        data_type: integer
        description: Clusters found.
      - name: within_sum_of_squares
        data_type: double
        description: Sum of squared distances to the cluster centres, on the scaled indicators.
      - name: silhouette
        data_type: double
        description: Mean silhouette, from -1 to 1. NULL with one cluster.
      - name: agreement
        data_type: double
        description: Adjusted Rand index of the two algorithms, 1 for the same clusters and near 0 for chance.

  - name: fct_cluster_weight
    description: >-
      One row for each year, size band, algorithm and indicator, with how much the indicator separates the clusters.
    data_tests:
      - unique_key:
          name: fct_cluster_weight_key
          arguments: {columns: [year, size_band, algorithm, indicator]}
    columns:
      - *year
      - *size_band
      - *algorithm
      - *indicator
      - name: weight
        data_type: double
        description: Its share of the sum of squares between clusters, from 0 to 1. NULL with one cluster.

  - name: fct_nearest_peer
    description: One row for each obec, year and each of the ten obce of its size band that are most like it.
    data_tests:
      - unique_key:
          name: fct_nearest_peer_key
          arguments: {columns: [ico, year, rank]}
    columns:
      - *ico
      - *year
      - name: rank
        data_type: integer
        description: 1 for the nearest.
      - name: peer_ico
        data_type: varchar
        description: IČO of the peer.
        data_tests:
          - relationships:
              name: fct_nearest_peer_peer_ico_is_in_dim_obec
              arguments: {to: ref('dim_obec'), field: ico}
      - name: distance
        data_type: double
        description: Euclidean distance over the standardised cluster indicators and the logarithm of population.
