"""The statistics and the arithmetic that dbt's Python models call."""
