"""Clusters and nearest peers."""

TABLES = ("fct_cluster", "fct_cluster_profile", "fct_cluster_fit", "fct_cluster_weight", "fct_nearest_peer")
