"""Holding the data folder alone, and the record of what a refresh did."""

import re
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass, field, replace

from filelock import FileLock, Timeout

from pipeline.core.files import now, read_json, remove, remove_unfinished, write_json
from pipeline.core.folder import SNAPSHOT_NAME, DataFolder
from pipeline.core.options import Options
from pipeline.errors import InputError, ObceError, explain_failure


@dataclass
class Outcome:
    started_at: str
    run_id: str | None = None
    finished_at: str | None = None
    accepted: list[str] = field(default_factory=list)
    unchanged: int = 0
    refused: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    failure: str | None = None
    published: bool = False
    rebuilt_years: list[int] = field(default_factory=list)
    """Those whose statements changed. Every year is built."""
    snapshot: str | None = None
    site: str | None = None
    stage_seconds: dict[str, float] = field(default_factory=dict)
    dbt_seconds: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    """What a step works with. Nothing passes from step to step but through the folder."""

    folder: DataFolder
    options: Options
    outcome: Outcome
    follows_killed_run: bool = False

    def refuse(self, message: str) -> None:
        """Record a fault that spoils one file and lets the rest go on."""
        if message not in self.outcome.refused:
            self.outcome.refused.append(message)

    def warn(self, message: str) -> None:
        if message not in self.outcome.warnings:
            self.outcome.warnings.append(message)

    @contextmanager
    def timing(self, stage: str) -> Iterator[None]:
        started = time.perf_counter()
        yield
        so_far = self.outcome.stage_seconds.get(stage, 0)
        self.outcome.stage_seconds[stage] = round(so_far + time.perf_counter() - started, 2)


@contextmanager
def locked(folder: DataFolder, wait: bool = False) -> Iterator[None]:
    folder.root.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        try:
            stack.enter_context(FileLock(folder.lock, timeout=-1 if wait else 0, thread_local=False))
        except Timeout:
            raise ObceError(f"Another refresh is running in {folder.root}. Try again when it has ended.") from None
        yield


def was_last_run_killed(folder: DataFolder) -> bool:
    """As by a reboot or for lack of memory, so that it left no record."""
    if not folder.run_in_progress.exists():
        return False
    try:
        with locked(folder):
            return folder.run_in_progress.exists()
    except (ObceError, OSError):
        return False  # It is still running, or we may not find out.


def last_outcome(folder: DataFolder) -> Outcome | None:
    try:
        return Outcome(**read_json(folder.last_refresh))
    except FileNotFoundError:
        return None
    except (ValueError, TypeError):
        raise InputError(str(folder.last_refresh), "is damaged; the next refresh writes it again") from None


def _outcome(folder: DataFolder, run_id: str | None) -> Outcome:
    """A new record, or the one that an earlier step of the same Dagster run began."""
    with suppress(InputError):
        last = last_outcome(folder) if run_id else None
        if last and last.run_id == run_id:
            return replace(last, failure=None)
    return Outcome(now().isoformat(timespec="seconds"), run_id)


def _clear_after_killed_runs(folder: DataFolder) -> None:
    remove_unfinished(folder.root, r"format\.json")
    remove_unfinished(folder.raw, r"v[0-9]{6}|provenance\.json|\.at_source\.json", depth=4)
    remove_unfinished(folder.inbox, r"[-0-9]*-[0-9a-f]{16}|file|record\.json", depth=3)
    remove_unfinished(folder.work, "scratch")
    remove_unfinished(folder.database.parent, r"published|history|build\.json")
    remove_unfinished(folder.snapshots, rf"{SNAPSHOT_NAME}|latest\.json")
    records = (
        folder.last_refresh,
        folder.last_published,
        folder.warehouse_checksum,
        folder.refusals,
        folder.notifications,
    )
    for file in (folder.warehouse, *records):
        remove_unfinished(file.parent, re.escape(file.name))


@contextmanager
def open_run(folder: DataFolder, options: Options, run_id: str | None = None) -> Iterator[Run]:
    """Hold the data folder, after clearing away whatever a killed run left in it.

    The steps and retries of one Dagster run give its `run_id`. They wait for their turn, and add to one record.
    """
    with locked(folder, wait=run_id is not None):
        folder.stamp_format()
        _clear_after_killed_runs(folder)
        folder.scratch.mkdir(parents=True, exist_ok=True)
        run = Run(folder, options, _outcome(folder, run_id), folder.run_in_progress.exists())
        try:
            folder.history.mkdir(exist_ok=True)
            folder.run_in_progress.touch()
            yield run
        except BaseException as error:
            run.outcome.failure = run.outcome.failure or explain_failure(error)
            raise
        finally:
            remove(folder.scratch)
            run.outcome.finished_at = now().isoformat(timespec="seconds")
            # On a full disk the reason for the failure matters more than the failure to record it.
            with suppress(OSError):
                write_json(folder.last_refresh, asdict(run.outcome))
                # Only then: a run that could not be recorded must not pass for the good one before it.
                remove(folder.run_in_progress)
