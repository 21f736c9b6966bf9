"""Publishing: a finished build is copied into a new file, which is verified and takes the warehouse's place."""

from pathlib import Path

import duckdb

from pipeline.core.files import flush_to_disk, move, remove, set_mode, sha256_of, side_path, written_aside
from pipeline.core.folder import DataFolder
from pipeline.core.run import Run
from pipeline.errors import ObceError, explain_failure
from pipeline.publish.history import mend_history, write_history
from pipeline.publish.public_file import write_public_file
from pipeline.publish.published import intact_publication, record_checksum
from pipeline.publish.verify import verify_public_file
from pipeline.transform.build_plan import BuildPlan
from pipeline.transform.landing import parse_inputs
from pipeline.transform.working_database import Build, forget_build, read_build

_ADVICE = "Materialize `landing` and all that follows it, or run a refresh."


def _finished_build(folder: DataFolder, plan: BuildPlan) -> Build:
    build = read_build(folder)
    if build is None:
        raise ObceError(
            f"The working database {folder.database} is missing or damaged, or something other than a refresh has "
            f"written to it, so it is not published. {_ADVICE}"
        )
    if build.recipe != plan.recipe:
        raise ObceError(f"`landing` is stale: a file, a method or the code has changed since. {_ADVICE}")
    if unfinished := build.still_to_do(plan.project):
        raise ObceError(
            "The warehouse is published only whole, and these are not built or have not passed: "
            f"{', '.join(unfinished)}. Materialize them, or run a refresh."
        )
    return build


def _write_and_verify(path: Path, folder: DataFolder, plan: BuildPlan, build: Build) -> None:
    parse_inputs(folder, plan)
    try:
        write_public_file(path, folder, plan.project, build)
        verify_public_file(path, folder, plan.project)
    except ObceError:
        forget_build(folder)
        raise
    except duckdb.Error as error:
        forget_build(folder)
        cause = explain_failure(error)
        raise ObceError(f"The new warehouse cannot be written or read, so nothing is published. {cause}") from None


def _swap(path: Path, folder: DataFolder, build: Build) -> None:
    sha256 = sha256_of(path)
    with written_aside(folder.warehouse) as beside:
        move(path, beside)  # A rename, unless warehouse/ is on another disk.
        if sha256_of(beside) != sha256:
            raise ObceError(f"The new warehouse was damaged on its way to {beside.parent}, so nothing is published.")
        # Read-only, so that no client leaves a write-ahead log that the next file would trip over.
        set_mode(beside, 0o444)
        remove(folder.warehouse.with_name(folder.warehouse.name + ".wal"))
    flush_to_disk(folder.warehouse.parent)
    record_checksum(folder, build.landed_at, sha256)


def publish(run: Run, plan: BuildPlan) -> None:
    """Refuse unless the working database holds a whole, tested and untouched build of `plan`."""
    folder = run.folder
    with run.timing("publish"):
        build = _finished_build(folder, plan)
        before = mend_history(run)
        current = intact_publication(run)
        if current and current.built_at == build.landed_at:
            return
        path = side_path(folder.database.with_name("published"))
        try:
            _write_and_verify(path, folder, plan, build)
            _swap(path, folder, build)
        finally:
            remove(path)
        run.outcome.published = True
        run.outcome.rebuilt_years = plan.recipe.years_changed_since(before.recipe if before else None)
        write_history(folder)
