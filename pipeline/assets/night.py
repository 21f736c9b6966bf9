"""The job, its schedule, and sensors for runs whose process has died."""

import os
import time
from contextlib import suppress

import dagster as dg
import psutil

from pipeline.assets.settings import record_id
from pipeline.core.folder import DataFolder
from pipeline.core.refusals import standing_refusals
from pipeline.core.run import last_outcome
from pipeline.errors import InputError
from pipeline.refresh.alerts.notify import tell_of_failure_outside_a_run

_LONGEST_START_SECONDS = 600
_SETTINGS_OF_EVERY_RELEASE = {"offline", "allow_shrink"}

refresh_job = dg.define_asset_job(
    "refresh",
    description="Fetch, build, test and publish, the site too. Without partitions it covers every year.",
    # As in our dagster.yaml, for an instance that has its own. Dagster adds these only to scheduled runs.
    run_tags={
        "dagster/max_retries": "2",
        "dagster/retry_on_asset_or_op_failure": "false",
        "dagster/max_runtime": "21600",
    },
)


def _is_dead(instance: dg.DagsterInstance, record: dg.RunRecord) -> bool:
    starts = instance.get_records_for_run(record.dagster_run.run_id, of_type=dg.DagsterEventType.RUN_START).records
    event = starts[-1].event_log_entry.dagster_event if starts else None
    if event is None or not event.pid:
        # It has not started, and never will if it has waited since before a reboot or for too long.
        waiting_since = record.update_timestamp.timestamp()
        return bool(waiting_since < psutil.boot_time() or waiting_since < time.time() - _LONGEST_START_SECONDS)
    try:
        process = psutil.Process(event.pid)
        # After a reboot the number may belong to a newer process.
        is_another = process.create_time() > starts[-1].timestamp + 2
        return bool(is_another or process.status() == psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return True


def _is_ours(instance: dg.DagsterInstance, run: dg.DagsterRun) -> bool:
    """Whether a step of it takes our resource `run`. Names do not tell, as any project may have a job `refresh`.

    Dagster stores a run's job with it, however it was launched and by whichever release.
    """
    if not run.job_snapshot_id:
        return False
    job = instance.get_job_snapshot(run.job_snapshot_id)
    configs = {resource.name: resource.config_field_snap for resource in job.mode_def_snaps[0].resource_def_snaps}
    config = configs.get("run")
    if config is None or not any("run" in step.required_resource_keys for step in job.node_defs_snapshot.op_def_snaps):
        return False
    settings = job.config_schema_snapshot.get_config_snap(config.type_key).fields or []
    return {setting.name for setting in settings} >= _SETTINGS_OF_EVERY_RELEASE


def fail_dead_runs(instance: dg.DagsterInstance) -> list[str]:
    """Dagster's own monitoring cannot see the processes of its default launcher. Other launchers are left to it."""
    if instance.is_ephemeral or not isinstance(instance.run_launcher, dg.DefaultRunLauncher):
        return []
    active = [dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED, dg.DagsterRunStatus.CANCELING]
    dead = []
    for record in instance.get_run_records(dg.RunsFilter(statuses=active)):
        run = record.dagster_run
        if _is_ours(instance, run) and _is_dead(instance, record):
            instance.report_run_failed(run, "The process of this run has died, as in a reboot.")
            dead.append(run.run_id)
    return dead


@dg.sensor(minimum_interval_seconds=60, default_status=dg.DefaultSensorStatus.RUNNING)
def free_dead_runs(context: dg.SensorEvaluationContext) -> dg.SkipReason:
    """Marks a run as failed once its process is gone, so that it does not block the queue."""
    return dg.SkipReason(f"Dead runs: {', '.join(fail_dead_runs(context.instance)) or 'none'}")


def tell_unless_a_step_has(run: dg.DagsterRun, cause: str) -> None:
    settings = run.run_config.get("resources", {}).get("run", {}).get("config", {})  # type: ignore[attr-defined]
    folder = DataFolder.at(settings.get("data_dir"))
    outcome = None
    with suppress(InputError):
        outcome = last_outcome(folder)
    is_on_record = outcome and outcome.run_id == record_id(run) and outcome.failure
    is_a_refusal = any(refusal.message in cause for refusal in standing_refusals(folder))
    if not is_on_record and not is_a_refusal:
        tell_of_failure_outside_a_run(folder, f"A run of Dagster failed before or between its steps: {cause}")


@dg.run_failure_sensor(default_status=dg.DefaultSensorStatus.RUNNING)
def tell_of_failed_runs(context: dg.RunFailureSensorContext) -> None:
    """Records and notifies a failure that no step could, such as a start that timed out."""
    run = context.dagster_run
    if _is_ours(context.instance, run) and run.tags.get("dagster/will_retry") != "true":
        errors = [event.step_failure_data.error for event in context.get_step_failure_events()]
        causes = [error.message.strip() for error in errors if error]
        tell_unless_a_step_has(run, causes[0] if causes else "see its log in Dagster.")


@dg.schedule(
    job=refresh_job,
    cron_schedule=os.environ.get("OBCE_CRON", "30 3 * * *"),
    execution_timezone="Europe/Prague",
    default_status=dg.DefaultScheduleStatus.RUNNING if "OBCE_CRON" in os.environ else dg.DefaultScheduleStatus.STOPPED,
)
def nightly_refresh() -> dg.RunRequest:
    """Every night, after the hour that daylight saving skips or repeats."""
    return dg.RunRequest()
