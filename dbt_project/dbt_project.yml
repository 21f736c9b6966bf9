name: obec_health
config-version: 2
profile: obec_health

flags:
  send_anonymous_usage_stats: false
  # A model that is built alone runs no test that reads a model after it.
  indirect_selection: buildable

# Python reads these through pipeline/core/settings.py, and a named query as $name.
# Texts and docs that speak of one are not generated.
vars:
  # § 17 of Act 23/2017: the share of the excess debt to cut in the next year.
  required_cut_share: 0.05
  # A percentile or quartile needs this many values in its group.
  fewest_peers: 10
  # An obec is short of cash if its reserves pay for fewer months of running costs. A whole number.
  fewest_reserve_months: 1
  # How far the watch list looks ahead, in years.
  watch_horizon: 2
  # The years that an outlook covers, and a schedule at least.
  outlook_years: 5
  # An obec whose net liabilities exceed this many years of its revenue has an overhang.
  overhang_years: 3
  # From this year the Ministry's limits count an obec's contributory organisations.
  organisations_count_from: 2022
  # A year with more real obce than this is compared with what others have published about the country.
  fewest_obce_of_a_country: 6000

seeds:
  obec_health:
    +schema: seed
    +full_refresh: true
    +post-hook: "{{ describe_for_dagster() }}"

models:
  obec_health:
    +post-hook: "{{ describe_for_dagster() }}"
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
