"""dbt as an analyst runs it, and what a refresh makes of their traces."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from pipeline.transform.state import working_database

from pipeline import ObceError, open_warehouse
from pipeline.core.folder import DBT_PROJECT, DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.publish import swap
from pipeline.transform.plan import make_plan
from tests.nights import refresh
from tests.support import differing_tables, one, succeed


def test_build_test_and_docs_work_in_the_project_after_the_demo(demo_folder, tmp_path):
    shutil.copytree(demo_folder, tmp_path / "data", symlinks=True)
    project = shutil.copytree(DBT_PROJECT, tmp_path / "dbt_project", ignore=shutil.ignore_patterns("target", "logs"))
    environment = {name: value for name, value in os.environ.items() if not name.startswith("OBCE_")}

    def dbt(*arguments):
        command = [Path(sys.executable).with_name("dbt"), *arguments]
        return succeed(subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)).stdout

    model = project / "models/marts/ratings/fct_rating.sql"
    model.write_text(model.read_text().replace("grades.grade, scored", "upper(grades.grade) as grade, scored"))
    dbt("build", "--select", "fct_rating+")
    built = dbt("test")
    written = (project / "models/marts/_unit_tests.yml").read_text().count("- name:")
    assert len(re.findall(r"PASS \w+::", built)) == written > 0
    with duckdb.connect(tmp_path / "data/demo/work/database/obce.duckdb") as connection:
        assert connection.execute("select min(simu_grade) from obec_year").fetchall() == [("AT_RISK",)]
    dbt("docs", "generate")
    parents = json.loads((project / "target/manifest.json").read_text())["parent_map"]
    assert parents["model.obec_health.fct_cluster"] == ["model.obec_health.int_cluster_results"]
    assert "model.obec_health.obec_year" in parents["model.obec_health.int_cluster_results"]


def test_nothing_that_was_done_by_hand_is_published(night, first_night):
    with duckdb.connect(night.folder / "work/database/obce.duckdb") as connection:
        connection.execute(
            """create table mine as select 1 as a; create schema notes; create view notes.mine as select 1 as a;
            update fct_statement set total_revenue = 0 where year = 2012; delete from fct_rating where year = 2011;
            drop table dim_item"""
        )
    with open_run(DataFolder.at(night.folder), Options()) as run, pytest.raises(ObceError, match=r"dim_item.*fct_stat"):
        swap.publish(run, make_plan(run).recipe)
    night.file.unlink()
    succeed(refresh(night.folder, night.server, "--offline"))
    assert differing_tables(first_night / "warehouse/obce.duckdb", night.file) == []
    with open_warehouse(night.folder) as warehouse:
        query = "select list(schema_name) from duckdb_schemas() where database_name = 'obce'"
        assert sorted(one(warehouse, query)) == ["internal", "main"]


def test_a_table_that_lacks_a_year_stops_the_swap(first_night, tmp_path):
    folder = DataFolder.at(shutil.copytree(first_night, tmp_path / "data"))
    with working_database(folder) as connection:
        connection.execute("delete from obec_year where year = 2015; delete from state.content where year = 2015")
        with pytest.raises(ObceError, match="obec_year lacks 2015"):
            swap.require_every_year(connection)
