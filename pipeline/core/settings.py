"""The settings that SQL and Python share. They are the `vars` of dbt_project/dbt_project.yml, which explains each."""

import yaml

from pipeline.core.folder import DBT_PROJECT

_VARS = yaml.safe_load((DBT_PROJECT / "dbt_project.yml").read_bytes())["vars"]

FEWEST_PEERS: int = _VARS["fewest_peers"]
OUTLOOK_YEARS: int = _VARS["outlook_years"]
ORGANISATIONS_COUNT_FROM: int = _VARS["organisations_count_from"]
