# A refresh runs dbt in a copy of this folder, beside the side file, so no path of the machine is needed here.
obec_health:
  target: side
  outputs:
    side:
      type: duckdb
      path: obce.duckdb
      threads: 2
      config_options:
        storage_compatibility_version: v1.2.0
        memory_limit: 1400MB
        autoinstall_known_extensions: false
