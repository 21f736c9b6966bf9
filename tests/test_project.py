"""The project as a whole: the wheel and its Dagster definitions."""

import os
import subprocess
import sys
import zipfile
from datetime import date

from pipeline import open_warehouse
from pipeline.core.freshness import overdue_notices
from pipeline.demo.formats import write_lists, write_period
from tests.server import serve
from tests.support import ROOT, filing, one, succeed, unit

SCHEDULED_RUN = """
import dagster as dg
from pipeline.definitions import defs, nightly_refresh

dg.Definitions.validate_loadable(defs)
assert nightly_refresh.execution_timezone == "Europe/Prague"
result = defs.resolve_job_def("refresh").execute_in_process(tags=nightly_refresh().tags, raise_on_error=False)
print("ASSETS", *(key.to_user_string() for key in defs.resolve_asset_graph().get_all_asset_keys()))
print("FAILED", result.success, *(c.check_name for c in result.get_asset_check_evaluations() if not c.passed))
print("PASSED", *(c.check_name for c in result.get_asset_check_evaluations() if c.passed))
years = {"dagster/asset_partition_range_start": "2010", "dagster/asset_partition_range_end": "2026"}
config = {"resources": {"run": {"config": {"offline": True, "allow_shrink": True}}}}
quiet = defs.resolve_job_def("refresh").execute_in_process(config, tags=years, raise_on_error=False)
print("QUIET", quiet.success, len(quiet.asset_materializations_for_node("warehouse")))
"""

EXAMPLE = """
import pathlib, runpy, sys

for sys.argv[1:] in {1}:
    runpy.run_path({0!r})
    pathlib.Path("history.png").unlink()
"""


def test_the_wheel_alone_runs_the_job_and_the_example_and_writes_nothing_into_itself(tmp_path, demo, released_folder):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    succeed(subprocess.run(build, cwd=ROOT, capture_output=True, text=True))
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    before = sorted((tmp_path / "site").rglob("*"))
    write_lists(tmp_path / "mirror", [unit(1)])
    write_period(tmp_path / "mirror", 2019, 12, [filing(1, tax=123)])
    (tmp_path / "data/methods").mkdir(parents=True)
    (tmp_path / "data/methods/broken.yml").write_text("name: broken")
    settings = {
        "OBCE_SITE": tmp_path / "www",
        "PYTHONPATH": tmp_path / "site",
        "OBCE_DATA_DIR": tmp_path / "data",
        "OBCE_SOURCE": tmp_path / "mirror",
    }

    def run(script):
        command = [sys.executable, "-B", "-c", script]
        return succeed(
            subprocess.run(command, cwd=tmp_path, env=os.environ | settings, capture_output=True, text=True)
        ).stdout

    printed = {line.split()[0]: line.split()[1:] for line in run(SCHEDULED_RUN).splitlines() if line.strip()}
    assert {*demo.tables, "fetched/budget", "parsed/lexicon", "warehouse", "snapshot", "site"} <= set(printed["ASSETS"])
    assert printed["FAILED"] == ["False", "every_file_was_accepted", "statements_are_recent"]
    # With nothing to rebuild, the refused file still fails the run, and the warehouse still counts as fresh.
    assert printed["QUIET"] == ["False", "1"]
    assert {"fct_statement_key", "sums_agree_with_published"} <= set(printed["PASSED"])
    assert str(tmp_path / "site") in run("from pipeline.core.folder import DBT_PROJECT; print(DBT_PROJECT)")
    for arguments in (["sql", "obec_history", "obec=1"], ["report", "1"]):
        assert run(f"from pipeline.cli import obce; obce({arguments})")
    with serve(tmp_path / "www") as server:
        for arguments in (["pull", server.url], ["explain", "1", "revenue_per_capita"]):
            answer = run(f"from pipeline.cli import obce; obce({[*arguments, '--data-dir', 'analyst']})")
    assert "123" in answer
    assert "fct_rating" in run("from pipeline.cli import obce; obce(['dbt', 'list', '--select', 'fct_rating'])")
    run("from pipeline.cli import obce; obce(['dagster-home'])")
    assert (tmp_path / "data/dagster/dagster.yaml").read_text() == (ROOT / "pipeline/dagster.yaml").read_text()
    sources = [demo.path, tmp_path / "data/snapshots", released_folder, released_folder / "snapshots"]
    run(
        EXAMPLE.format(
            str(ROOT / "docs/examples/first_plot.py"), [*zip(map(str, sources), ["Smyšlov", *"111"], strict=True)]
        )
    )
    with open_warehouse(tmp_path / "data") as warehouse:
        assert one(warehouse, "select total_revenue from fct_statement") == 123
    assert sorted((tmp_path / "site").rglob("*")) == before


def test_statements_are_overdue_after_five_months(demo):
    assert overdue_notices(demo.connection, date(2026, 11, 30)) == []
    (notice,) = overdue_notices(demo.connection, date(2026, 12, 1))
    assert "budget statement is of 2026-06" in notice
