# Copy this into DAGSTER_HOME. `make dagster` does so.
telemetry:
  enabled: false
run_retries:
  enabled: true
concurrency:
  runs:
    max_concurrent_runs: 1
