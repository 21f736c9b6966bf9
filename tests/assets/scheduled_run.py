"""A script for tests/test_project.py: what Dagster's daemon does with the installed package. It writes seen.json.

The first run fails at its snapshot and is run again from there. Then comes a quiet night.
"""

import json
import os
from pathlib import Path

import dagster as dg

# Each step still has a process of its own, but does not spend seconds on importing Dagster.
EXECUTION = {"multiprocess": {"start_method": {"forkserver": {"preload_modules": ["dagster", "dagster_dbt"]}}}}


def refresh_job():
    from pipeline.definitions import defs

    return defs.resolve_job_def("refresh")


def told(result):
    checks = result.get_asset_check_evaluations()
    return {
        "success": result.success,
        "failed_steps": [event.step_key for event in result.get_step_failure_events()],
        "passed_checks": [check.check_name for check in checks if check.passed],
        "failed_checks": {check.check_name: check.severity.name for check in checks if not check.passed},
        "assets": [event.asset_key.to_user_string() for event in result.get_asset_materialization_events()],
    }


def main():
    from pipeline.definitions import defs, nightly_refresh

    dg.Definitions.validate_loadable(defs)
    data, instance = Path(os.environ["OBCE_DATA_DIR"]), dg.DagsterInstance.get()
    seen = {
        "timezone": nightly_refresh.execution_timezone,
        "assets": [key.to_user_string() for key in defs.resolve_asset_graph().get_all_asset_keys()],
    }

    job = dg.build_reconstructable_job("scheduled_run", "refresh_job", (), {}, str(Path(__file__).parent))
    (data / "snapshots").write_text("in the way")
    config = {"execution": {"config": EXECUTION}, "resources": {"run": {"config": {"source": "mirror"}}}}
    with dg.execute_job(job, instance, run_config=config, tags=nightly_refresh().tags) as first:
        seen["first"] = told(first)
    (data / "snapshots").unlink()
    from_failure = dg.ReexecutionOptions.from_failure(first.run_id, instance)
    with dg.execute_job(job, instance, reexecution_options=from_failure) as again:
        seen["again"] = told(again)
    seen["record"] = json.loads((data / "history/last_refresh.json").read_text(encoding="utf-8"))
    seen["logs"] = [str(log) for log in data.glob("logs/*-dagster-*.log")]

    years = {"dagster/asset_partition_range_start": "2010", "dagster/asset_partition_range_end": "2026"}
    config = {"resources": {"run": {"config": {"offline": True, "allow_shrink": True}}}}
    seen["quiet"] = told(refresh_job().execute_in_process(config, tags=years, raise_on_error=False))
    Path("seen.json").write_text(json.dumps(seen))


if __name__ == "__main__":
    main()
