"""The assets on a real Dagster instance."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import dagster as dg
import pytest

from pipeline.assets.night import fail_dead_runs
from pipeline.core.catalog import Slot
from pipeline.core.files import read_json, sha256_of
from pipeline.demo.formats import mirror_path
from tests.nights import budget, refresh, revenue, write_year
from tests.support import ROOT, differing_tables, succeed


@pytest.fixture
def instance(tmp_path):
    (tmp_path / "home").mkdir()
    shutil.copy(ROOT / "pipeline/dagster.yaml", tmp_path / "home")
    with dg.DagsterInstance.from_config(str(tmp_path / "home")) as opened:
        yield opened


@pytest.fixture
def materialize(night, instance):
    from pipeline.definitions import defs

    def run(selection, years=None, **config):
        config = {
            "resources": {"run": {"config": {"data_dir": str(night.folder), "source": night.server.url} | config}}
        }
        ends = ("dagster/asset_partition_range_start", "dagster/asset_partition_range_end")
        tags = dict(zip(ends, map(str, years), strict=True)) if years else None
        keys = dg.AssetSelection.from_string(selection).resolve(defs.resolve_asset_graph())
        job = defs.resolve_job_def("refresh")
        return job.execute_in_process(config, instance, asset_selection=list(keys), tags=tags, raise_on_error=False)

    return run


def failure(result):
    (event,) = result.get_step_failure_events()
    return event.step_failure_data.error.message


def materialized(result):
    events = (event.event_specific_data.materialization for event in result.get_asset_materialization_events())
    return {(event.asset_key.to_user_string(), event.partition): event for event in events}


def test_only_years_that_are_there_turn_green_and_each_names_its_file(night, materialize, instance):
    budget(night.mirror, 2022).write_text("<html>Údržba</html>")
    result = materialize('key:"fetched/budget" or key:"parsed/budget"', years=(2021, 2025))
    assert "is an HTML page" in failure(result)
    for stage in ("fetched", "parsed"):
        assert instance.get_materialized_partitions(dg.AssetKey([stage, "budget"])) == {"2021", "2023"}
    metadata = {name: entry.value for name, entry in materialized(result)["parsed/budget", "2023"].metadata.items()}
    file = budget(night.mirror, 2023)
    assert (metadata["file"], metadata["sha256"], metadata["size_bytes"]) == (
        file.name,
        sha256_of(file),
        file.stat().st_size,
    )
    assert metadata["dagster/row_count"] > 0 and "budget.actual" in str(metadata["dagster/column_schema"])
    assert not any(event.event_type_value == "STEP_UP_FOR_RETRY" for event in result.all_events)


def test_a_backfill_may_load_the_seeds_before_there_are_sources(materialize, tmp_path):
    assert materialize("key:size_bands", data_dir=str(tmp_path / "new")).success


def test_only_a_download_that_a_retry_can_mend_is_retried(night, materialize):
    night.server.scripts["ucjed.xml"] = [{"status": 503}] * 5
    result = materialize('key:"fetched/register"')
    assert result.success and sum(event.event_type_value == "STEP_UP_FOR_RETRY" for event in result.all_events) == 1
    assert read_json(night.folder / "history/last_refresh.json")["refused"] == []


def test_assets_run_apart_give_the_same_warehouse_and_a_stale_one_stops_publication(night, materialize, tmp_path):
    write_year(night.mirror, 2023, extra=5)
    whole = shutil.copytree(night.folder, tmp_path / "whole")
    succeed(refresh(whole, night.server))
    assert materialize('key:"fetched/*"', years=(2023, 2023)).success
    assert "parsed/budget 2023-12" in failure(materialize("key:warehouse"))
    assert materialize('key:"parsed/*"', years=(2023, 2023)).success
    assert "landing" in failure(materialize("key:warehouse"))
    assert materialize("key:landing").success
    alone = materialized(materialize("key:fct_statement"))["fct_statement", None]
    assert "stale" in alone.metadata["warning"].value
    tables = materialized(materialize("kind:dbt and not key:fct_watch"))
    assert tables["fct_statement", None].metadata["dagster/row_count"].value == 14 * 12
    assert tables["fct_statement", None].tags["dagster/data_version"] != alone.tags["dagster/data_version"]
    assert "have not passed their tests: fct_watch." in failure(materialize("key:warehouse"))
    assert revenue(night.folder)[2023] == 1000
    assert materialize("key:fct_watch+").success
    assert differing_tables(whole / "warehouse/obce.duckdb", night.file, ("dim_source_file", "fct_revision")) == []


def test_the_job_runs_without_partitions_in_many_processes_and_again_from_a_failure(night, instance):

    write_year(night.mirror, 2023, extra=5)
    mirror_path(night.mirror, Slot("income", 2012, 12)).write_text("nonsense")
    config = {"resources": {"run": {"config": {"data_dir": str(night.folder), "source": str(night.mirror)}}}}
    job = dg.build_reconstructable_job("tests.assets.test_dagster", "refresh_job", (), {}, str(ROOT))
    snapshots = shutil.move(night.folder / "snapshots", night.folder / "kept")
    (night.folder / "snapshots").write_text("in the way")
    with dg.execute_job(job, instance, run_config=config) as first:
        assert [event.step_key for event in first.get_step_failure_events()] == ["snapshot"]
    (night.folder / "snapshots").unlink()
    shutil.move(snapshots, night.folder / "snapshots")
    again = dg.ReexecutionOptions.from_failure(first.run_id, instance)
    with dg.execute_job(job, instance, reexecution_options=again) as second:
        assert [
            c.check_name for c in second.get_asset_check_evaluations() if c.severity.name == "ERROR" and not c.passed
        ] == ["every_file_was_accepted"]
    record = read_json(night.folder / "history/last_refresh.json")
    assert (record["published"], record["rebuilt_years"], len(record["refused"])) == (True, [2023], 1)
    assert (revenue(night.folder)[2023], Path(record["snapshot"]).is_dir()) == (1005, True)


def refresh_job():
    from pipeline.definitions import defs

    return defs.resolve_job_def("refresh")


def test_a_run_whose_process_is_gone_is_failed_and_a_live_one_is_left(instance):
    with subprocess.Popen([sys.executable, "-c", ""]) as gone:
        pass
    runs = {}
    for pid in (os.getpid(), gone.pid):
        runs[pid] = instance.add_run(dg.DagsterRun("refresh", status=dg.DagsterRunStatus.STARTING)).run_id
        instance.report_dagster_event(dg.DagsterEvent("PIPELINE_START", "refresh", pid=pid), runs[pid])
    assert fail_dead_runs(instance) == [runs[gone.pid]]
    assert [instance.get_run_by_id(run).status.name for run in runs.values()] == ["STARTED", "FAILURE"]
