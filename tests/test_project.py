"""The project as a whole: the wheel and its Dagster definitions."""

import compileall
import os
import re
import subprocess
import sys
import zipfile
from datetime import date
from pathlib import Path
from types import SimpleNamespace

import pytest

from pipeline import open_warehouse
from pipeline.core.catalog import Slot
from pipeline.core.files import read_json
from pipeline.core.freshness import overdue_notices
from pipeline.demo.formats import mirror_path, write_lists, write_period
from tests.server import serve
from tests.support import ROOT, filing, one, succeed, unit

pytestmark = pytest.mark.builds

EXAMPLE = """
import pathlib, runpy, sys

for sys.argv[1:] in {1}:
    runpy.run_path({0!r})
    pathlib.Path("history.png").unlink()
"""


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Installed in `place`/site. `run` starts Python there, and `obce` its command."""
    place = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", place]
    succeed(subprocess.run(build, cwd=ROOT, capture_output=True, text=True))
    with zipfile.ZipFile(next(place.glob("*.whl"))) as archive:
        archive.extractall(place / "site")
    compileall.compile_dir(place / "site", quiet=1)
    settings = {
        "PYTHONPATH": place / "site",
        "OBCE_DATA_DIR": place / "data",
        "OBCE_CACHE_DIR": place / "cache",
        "OBCE_SITE": place / "www",
    }

    def run(*arguments, **more):
        command, environment = [sys.executable, "-B", *arguments], os.environ | settings | more
        return succeed(subprocess.run(command, cwd=place, env=environment, capture_output=True, text=True)).stdout

    def obce(*arguments):
        return run("-c", "from pipeline.cli import obce; obce()", *arguments)

    return SimpleNamespace(place=place, run=run, obce=obce, files=sorted((place / "site").rglob("*")))


@pytest.fixture(scope="module")
def scheduled(wheel):
    """What assets/scheduled_run.py saw. It builds one obec from nothing, and has to refuse a file and a method."""
    mirror, data = wheel.place / "mirror", wheel.place / "data"
    write_lists(mirror, [unit(1)])
    write_period(mirror, 2019, 12, [filing(1, tax=123)])
    mirror_path(mirror, Slot("income", 2012, 12)).write_text("nonsense")
    (data / "methods").mkdir(parents=True)
    (data / "methods/broken.yml").write_text("name: broken")
    home = wheel.obce("dagster-home").strip()
    wheel.run(ROOT / "tests/assets/scheduled_run.py", DAGSTER_HOME=home)
    return read_json(wheel.place / "seen.json")


def test_the_wheel_brings_its_own_dbt_project_and_dagster_yaml(wheel, scheduled):
    where = wheel.run("-c", "from pipeline.core.folder import DBT_PROJECT; print(DBT_PROJECT)")
    assert str(wheel.place / "site") in where
    assert "fct_rating" in wheel.obce("dbt", "list", "--select", "fct_rating")
    assert (wheel.place / "data/dagster/dagster.yaml").read_text() == (ROOT / "pipeline/dagster.yaml").read_text()


def test_the_definitions_have_every_table_and_step_and_keep_pragues_time(scheduled, demo):
    assert {*demo.tables, "fetched/budget", "parsed/lexicon", "warehouse", "snapshot", "site"} <= set(
        scheduled["assets"]
    )
    assert scheduled["timezone"] == "Europe/Prague"


def test_the_job_runs_without_partitions_in_many_processes_and_again_from_a_failure(wheel, scheduled):
    record, (log,) = scheduled["record"], scheduled["logs"]
    assert scheduled["first"]["failed_steps"] == ["snapshot"]
    assert (record["published"], record["rebuilt_years"], len(record["refused"])) == (True, [2019], 2)
    assert Path(record["snapshot"]).is_dir()
    steps = re.findall(r"step (\w+) of Dagster's run", Path(log).read_text(encoding="utf-8"))
    assert (record["log"], steps) == (log, ["sources", "tables", "warehouse", "snapshot", "snapshot", "site"])
    with open_warehouse(wheel.place / "data") as warehouse:
        assert one(warehouse, "select total_revenue from fct_statement") == 123


def test_a_refusal_fails_its_check_and_the_run_and_old_statements_only_warn(scheduled):
    first, again = scheduled["first"], scheduled["again"]
    failed = first["failed_checks"] | again["failed_checks"]
    assert (again["success"], failed) == (False, {"every_file_was_accepted": "ERROR", "statements_are_recent": "WARN"})
    assert {"fct_statement_key", "sums_agree_with_published"} <= {*first["passed_checks"], *again["passed_checks"]}


def test_with_nothing_to_rebuild_a_refusal_still_fails_the_run_and_the_warehouse_counts_as_fresh(scheduled):
    assert (scheduled["quiet"]["success"], scheduled["quiet"]["assets"].count("warehouse")) == (False, 1)


@pytest.mark.usefixtures("scheduled")
def test_the_wheel_reads_its_warehouse_and_pulls_its_site(wheel):
    assert wheel.obce("sql", "obec_history", "obec=1") and wheel.obce("report", "1")
    with serve(wheel.place / "www") as server:
        wheel.obce("pull", server.url, "--data-dir", "analyst")
    assert "123" in wheel.obce("explain", "1", "revenue_per_capita", "--data-dir", "analyst")


@pytest.mark.usefixtures("scheduled")
def test_the_wheel_runs_the_example_on_warehouses_and_snapshots(wheel, demo, released_folder):
    sources = [demo.path, wheel.place / "data/snapshots", released_folder, released_folder / "snapshots"]
    arguments = [*zip(map(str, sources), ["Smyšlov", *"111"], strict=True)]
    wheel.run("-c", EXAMPLE.format(str(ROOT / "docs/examples/first_plot.py"), arguments))


@pytest.mark.usefixtures("scheduled")
def test_after_all_that_the_wheel_has_written_nothing_into_itself(wheel):
    assert sorted((wheel.place / "site").rglob("*")) == wheel.files


def test_statements_are_overdue_after_five_months(demo):
    assert overdue_notices(demo.connection, date(2026, 11, 30)) == []
    (notice,) = overdue_notices(demo.connection, date(2026, 12, 1))
    assert "budget statement is of 2026-06" in notice
