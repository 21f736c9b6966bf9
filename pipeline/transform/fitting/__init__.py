"""The statistics and the arithmetic that dbt's Python models call. Nothing here knows of dbt."""
