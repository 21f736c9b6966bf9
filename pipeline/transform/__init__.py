"""From typed Parquet to tested tables, in the working database."""
