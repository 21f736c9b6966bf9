"""dbt as an analyst runs it."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb

from pipeline.core.files import read_json, write_json
from pipeline.core.folder import DBT_PROJECT, DataFolder
from pipeline.transform.working_database import read_build
from tests.support import succeed


def test_build_test_and_docs_work_in_the_project_after_the_demo(demo_folder, tmp_path):
    shutil.copytree(demo_folder, tmp_path / "data", symlinks=True)
    record = tmp_path / "data/demo/work/database/build.json"
    write_json(record, read_json(record) | {"place": str(tmp_path / "data/demo")})
    assert read_build(DataFolder.at(tmp_path / "data").demo)
    project = shutil.copytree(DBT_PROJECT, tmp_path / "dbt_project", ignore=shutil.ignore_patterns("target", "logs"))
    environment = {name: value for name, value in os.environ.items() if not name.startswith("OBCE_")}

    def dbt(*arguments):
        command = [Path(sys.executable).with_name("dbt"), *arguments]
        return succeed(subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)).stdout

    model = project / "models/marts/ratings/fct_rating.sql"
    model.write_text(model.read_text().replace("grades.grade, scored", "upper(grades.grade) as grade, scored"))
    dbt("build", "--select", "fct_rating+")
    built = dbt("test")
    written = (project / "models/_unit_tests.yml").read_text().count("- name:")
    assert len(re.findall(r"PASS \w+::", built)) == written > 0
    with duckdb.connect(tmp_path / "data/demo/work/database/obce.duckdb") as connection:
        assert connection.execute("select min(simu_grade) from obec_year").fetchall() == [("AT_RISK",)]
    # What plain dbt has built is not for publishing.
    assert read_build(DataFolder.at(tmp_path / "data").demo) is None
    dbt("docs", "generate")
    parents = json.loads((project / "target/manifest.json").read_text())["parent_map"]
    assert parents["model.obec_health.fct_cluster"] == ["model.obec_health.int_cluster_results"]
    assert "model.obec_health.fct_statement" in parents["model.obec_health.int_cluster_results"]
