"""Reading what comes in: source files into typed Parquet, and in `typed` what people type."""
