# The working database of the data folder. Give OBCE_DATA_DIR as an absolute path, or leave it unset for ../data.
obec_health:
  target: work
  outputs:
    work:
      type: duckdb
      path: "{{ env_var('OBCE_DATA_DIR', '../data') }}/work/database/obce.duckdb"
      # How many models dbt builds at a time. They share DuckDB's threads.
      threads: 2
      # A refresh sets both variables, as pipeline/core/resources.py chooses them.
      config_options:
        threads: "{{ env_var('OBCE_THREADS', '2') }}"
        memory_limit: "{{ env_var('OBCE_MEMORY', [env_var('OBCE_THREADS', '2') | int * 500, 1000] | max ~ 'MB') }}"
        storage_compatibility_version: v1.4.0
        autoinstall_known_extensions: false
