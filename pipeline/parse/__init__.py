"""Reading source files into typed Parquet. Nothing here depends on any file but the one being read, and two seeds."""
