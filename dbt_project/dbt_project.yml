name: obec_health
config-version: 2
profile: obec_health

flags:
  send_anonymous_usage_stats: false

vars:
  # § 17 of Act 23/2017: the share of the excess debt to cut in the next year.
  required_cut_share: 0.05
  # A percentile or quartile needs this many values in its group.
  fewest_peers: 10
  # How far the watch list looks ahead, in years.
  watch_horizon: 2
  # The years that an outlook covers, and a schedule at least.
  outlook_years: 5

seeds:
  obec_health:
    +schema: seed
    +full_refresh: true
    +post-hook: "{{ record_seed() }}"

models:
  obec_health:
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: staging
      +materialized: table
    marts:
      +materialized: table
      +contract:
        enforced: true
      lines:
        +meta: {reach: 0}
      clusters:
        +meta: {reach: 0}
      outlook:
        # A forecast reads every earlier year. dbt enforces contracts only on SQL, and the tables follow the YAML anyway.
        +meta: {reach: 100}
        +contract:
          enforced: false
