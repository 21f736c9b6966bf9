# `obce dagster-home` puts this into DAGSTER_HOME.
telemetry:
  enabled: false
run_retries:
  enabled: true
  retry_on_asset_or_op_failure: false
concurrency:
  runs:
    max_concurrent_runs: 1
