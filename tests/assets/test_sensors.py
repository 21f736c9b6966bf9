"""The sensors, on an instance that other projects use too."""

import os
import subprocess
import sys

import dagster as dg
import pytest
from dagster._core.code_pointer import ModuleCodePointer
from dagster._core.origin import JobPythonOrigin, RepositoryPythonOrigin

from pipeline.assets.night import fail_dead_runs, refresh_job, tell_of_failed_runs
from pipeline.assets.publication import site
from pipeline.assets.settings import Refresh


@dg.asset
def theirs():
    pass


@dg.asset(required_resource_keys={"run"})
def warehouse():
    pass


def job(name, assets, run=None):
    resources = {"run": run} if run else {}
    definitions = dg.Definitions(assets=assets, jobs=[refresh_job], resources=resources)
    return definitions.get_repository_def().get_job(name)


def beside_theirs(selected):
    """As the UI launches it, from a code location that holds two projects."""
    return job("__ASSET_JOB", [site, theirs], Refresh.configure_at_launch()).get_subset(asset_selection={selected.key})


def resource(*settings):
    return dg.ResourceDefinition(lambda _: None, {name: dg.Field(bool, default_value=False) for name in settings})


OURS = {
    "the nightly job": lambda: job("refresh", [site], Refresh.configure_at_launch()),
    "an asset launched by hand": lambda: beside_theirs(site),
    "the first release's job": lambda: job("refresh", [warehouse], resource("offline", "allow_shrink")),
}
OTHERS = {
    "a job of the same name": lambda: job("refresh", [theirs]),
    "a resource of the same name": lambda: job("refresh", [warehouse], resource("offline")),
    "an asset in our code location": lambda: beside_theirs(theirs),
}
every_job = pytest.mark.parametrize("kind", [*OURS, *OTHERS])


@pytest.fixture(scope="module")
def instance(tmp_path_factory):
    with dg.DagsterInstance.local_temp(str(tmp_path_factory.mktemp("home"))) as opened:
        yield opened


def start(instance, kind, pid):
    """The module's name misleads: ours is loaded through an operator's own, and the others' is called as ours is."""
    started = (OURS | OTHERS)[kind]()
    pointer = ModuleCodePointer("everything" if kind in OURS else "pipeline.definitions", "defs")
    origin = JobPythonOrigin(started.name, RepositoryPythonOrigin(sys.executable, pointer))
    run = instance.create_run_for_job(started, status=dg.DagsterRunStatus.STARTING, job_code_origin=origin)
    instance.report_dagster_event(dg.DagsterEvent("PIPELINE_START", started.name, pid=pid), run.run_id)
    return run


@every_job
def test_only_our_runs_are_failed_and_only_when_their_process_is_gone(instance, kind):
    with subprocess.Popen([sys.executable, "-c", ""]) as gone:
        pass
    live, dead = (start(instance, kind, pid).run_id for pid in (os.getpid(), gone.pid))
    assert fail_dead_runs(instance) == ([dead] if kind in OURS else [])
    statuses = [instance.get_run_by_id(run).status.name for run in (live, dead)]
    assert statuses == ["STARTED", "FAILURE" if kind in OURS else "STARTED"]


@every_job
def test_only_our_failures_are_told(instance, kind, tmp_path, monkeypatch):
    told = []
    monkeypatch.setenv("OBCE_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setattr("pipeline.assets.night.tell_of_failure_outside_a_run", lambda _, cause: told.append(cause))
    run = start(instance, kind, os.getpid())
    context = dg.build_run_status_sensor_context("failed", instance.report_run_failed(run), instance, run)
    tell_of_failed_runs(context.for_run_failure())
    assert bool(told) == (kind in OURS)
