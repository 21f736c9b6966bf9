"""What dbt's Python models fit. A change here rebuilds their tables."""
