"""Running SQL and named queries, and writing their results."""
