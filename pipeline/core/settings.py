"""The settings that SQL and Python share. They are the `vars` of dbt_project/dbt_project.yml, which explains each."""

import yaml

from pipeline.core.folder import DBT_PROJECT

VARS = yaml.safe_load((DBT_PROJECT / "dbt_project.yml").read_bytes())["vars"]

FEWEST_PEERS: int = VARS["fewest_peers"]
FEWEST_RESERVE_MONTHS: int = VARS["fewest_reserve_months"]
OUTLOOK_YEARS: int = VARS["outlook_years"]
ORGANISATIONS_COUNT_FROM: int = VARS["organisations_count_from"]
