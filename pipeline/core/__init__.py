"""What every stage shares: the data folder, safe writes, DuckDB, the sources' names and the settings."""
