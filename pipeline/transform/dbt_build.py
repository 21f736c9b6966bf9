"""Filling the working database by `dbt build`, and recording what came of it."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from pipeline.core import progress
from pipeline.core.log_folder import keep_failed_build
from pipeline.core.run import Run
from pipeline.errors import ObceError, explain_failure
from pipeline.transform.dbt import BUILD, new_target, read_results, run_dbt
from pipeline.transform.project import Project
from pipeline.transform.working_database import Build, forget_build, make_room, record_build

_ADVICE = "Unless the model is your own, or the disk or memory ran out, this is a bug in obec-health. Please report it."
_log = logging.getLogger(__name__)


@contextmanager
def dbt_target(run: Run) -> Iterator[Path]:
    """Yield the folder for what dbt writes. If the block fails, dbt's log and SQL are kept."""
    target = new_target(run.folder)
    try:
        yield target
    except KeyboardInterrupt:
        raise  # Its files would only push out those of a real failure.
    except BaseException:
        try:
            if (target / "dbt.log").exists():
                _log.info("dbt's log and compiled SQL are kept in %s", keep_failed_build(run.folder, target))
        except OSError as error:
            run.warn(f"dbt's log and compiled SQL could not be kept. {explain_failure(error)}")
        raise


@contextmanager
def recorded_dbt_run(run: Run, project: Project, build: Build | None, target: Path) -> Iterator[None]:
    """For a dbt that runs inside the block, and writes to `target`. Raises after it if a model or a test failed.

    What succeeded is added to `build`. Without one, dbt still runs, but nothing that it makes can be published.
    """
    folder = run.folder
    make_room(folder)
    forget_build(folder)
    with run.timing("dbt"):
        yield
    results = [result for result in read_results(target) if result.node_id in project.nodes]
    if build and results:
        good = {result.node_id for result in results if result.is_good}
        bad = {result.node_id for result in results if not result.is_good}
        warned = {result.node_id for result in results if result.status == "warn"}
        record_build(folder, replace(build, done=(build.done | good) - bad, warned=build.warned | warned))
    failures = []
    for result in results:
        name = project.nodes[result.node_id]
        run.outcome.dbt_seconds[name] = round(result.seconds, 2)
        if result.status == "warn":
            run.warn(f"The dbt test {name} warns: {result.cause}")
        elif not result.is_good and result.status != "skipped":
            _log.error("dbt: %s failed: %s", name, result.message)
            failures.append(f"{name}: {result.cause}")
    if failures:
        causes = "\n".join(failures)
        raise ObceError(f"The build failed, so nothing is published. dbt says:\n{causes[:3000]}\n{_ADVICE}")


def build_tables(run: Run, project: Project, build: Build) -> None:
    with dbt_target(run) as target:
        with (
            recorded_dbt_run(run, project, build, target),
            progress.bar("Building and testing tables", len(project.nodes)) as advance,
        ):
            errors = run_dbt(run.folder, BUILD, target, advance)
        if errors:
            forget_build(run.folder)
            raise ObceError(f"dbt failed, so nothing is published: {errors[:3000]}")
