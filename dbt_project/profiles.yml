# The working database of the data folder. Give OBCE_DATA_DIR as an absolute path, or leave it unset for ../data.
obec_health:
  target: work
  outputs:
    work:
      type: duckdb
      path: "{{ env_var('OBCE_DATA_DIR', '../data') }}/work/database/obce.duckdb"
      threads: 2
      config_options:
        storage_compatibility_version: v1.2.0
        memory_limit: 1000MB
        autoinstall_known_extensions: false
