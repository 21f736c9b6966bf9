"""One refresh: its lock and its record of what happened."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING

from filelock import FileLock, Timeout

from pipeline.errors import ObceError, explain_failure
from pipeline.core.files import now, remove, remove_unfinished, write_json
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.catalog import Slot
from pipeline.fetch.fetcher import Candidate, Fetcher

if TYPE_CHECKING:
    from pipeline.publish.swap import SideBuild


@dataclass
class Outcome:
    started_at: str
    finished_at: str | None = None
    accepted: list[str] = field(default_factory=list)
    unchanged: int = 0
    refused: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    failure: str | None = None
    published: bool = False
    rebuilt_years: list[int] = field(default_factory=list)
    snapshot: str | None = None
    stage_seconds: dict[str, float] = field(default_factory=dict)
    dbt_seconds: dict[str, float] = field(default_factory=dict)


@dataclass
class Run:
    folder: DataFolder
    options: Options
    fetcher: Fetcher
    outcome: Outcome
    candidates: dict[str, list[tuple[Slot | None, Candidate]]] = field(default_factory=dict)
    """For each source, the files that are fetched and not yet read."""
    side: "SideBuild | None" = None

    def refuse(self, error: ObceError) -> None:
        """Record a fault that spoils one file and lets the rest go on."""
        if str(error) not in self.outcome.refused:
            self.outcome.refused.append(str(error))


def _finish(run: Run) -> None:
    remove(run.folder.scratch)
    run.outcome.finished_at = now().isoformat(timespec="seconds")
    # On a full disk the reason for the failure matters more than the failure to record it.
    with suppress(OSError):
        write_json(run.folder.last_refresh, asdict(run.outcome))


@contextmanager
def open_run(folder: DataFolder, options: Options) -> Iterator[Run]:
    """Hold the data folder alone, after clearing away whatever a killed run left in it."""
    folder.root.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        try:
            stack.enter_context(FileLock(folder.root / "refresh.lock", timeout=0, thread_local=False))
        except Timeout:
            raise ObceError(f"Another refresh is running in {folder.root}. Try again when it has ended.") from None
        folder.stamp_format()
        remove(folder.scratch)
        remove_unfinished(folder.raw, depth=4)
        for place in (folder.root, folder.warehouse.parent, folder.history, folder.snapshots, folder.work / "dbt"):
            remove_unfinished(place)
        folder.scratch.mkdir(parents=True, exist_ok=True)
        fetcher = stack.enter_context(closing(Fetcher(folder)))
        run = Run(folder, options, fetcher, Outcome(now().isoformat(timespec="seconds")))
        stack.callback(_finish, run)
        try:
            yield run
        except BaseException as error:
            run.outcome.failure = run.outcome.failure or explain_failure(error)
            raise
