"""From the source to data/raw. A file is read as soon as it has arrived, while the next one downloads."""

import os
from collections.abc import Callable, Collection
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

from pipeline.core import progress
from pipeline.core.catalog import SOURCES, Slot, all_years
from pipeline.core.run import Run
from pipeline.errors import InputError
from pipeline.fetch.accept import accept
from pipeline.fetch.discover import Discovery
from pipeline.fetch.fetcher import Fetcher
from pipeline.fetch.inbox import Arrival, arrivals
from pipeline.fetch.parsed import Parsed, is_cached, parse, parsed_version
from pipeline.fetch.store import versions_in_use

# One more than the cores, since each worker spends some of its time waiting for Python's lock.
_WORKERS = min((os.cpu_count() or 1) + 1, 4)

Faults = dict[Slot, InputError]


class _Intake:
    def __init__(self, run: Run, on_news: Callable[[], None]) -> None:
        self.run, self.on_news = run, on_news
        self.pool = ThreadPoolExecutor(_WORKERS)
        self.jobs: dict[object, Future[Parsed]] = {}
        self.faults: Faults = {}

    def refuse(self, slot: Slot, error: InputError) -> None:
        self.run.refuse(error)
        self.faults[slot] = error

    def reading(self, new: Arrival) -> Future[Parsed]:
        if new.path not in self.jobs:
            self.jobs[new.path] = self.pool.submit(parse, self.run.folder, new.path, new.provenance, new.slot)
            if not new.is_refused:
                self.on_news()
        return self.jobs[new.path]

    def read(self, source: str, years: Collection[int]) -> None:
        """The source's files in the inbox, and held ones that are not in the cache."""
        folder = self.run.folder
        waiting = [new for new in arrivals(folder, source) if new.slot.year in (None, *years)]
        jobs = [] if self.run.options.offline else [(new, self.reading(new)) for new in waiting]
        with progress.bar(f"Reading {source}", len(jobs)) as advance:
            for new, job in jobs:
                try:
                    accept(self.run, new.path, new.provenance, job.result())
                    new.discard()
                except InputError as error:
                    replace(new, is_refused=True).save()
                    self.refuse(new.slot, error)
                advance()
        uncached = [version for version in versions_in_use(folder, source) if not is_cached(folder, version)]
        with progress.bar(f"Reading {source} from data/raw", len(uncached)) as advance:
            for _ in self.pool.map(lambda version: parsed_version(folder, version), uncached):
                advance()


def take_in(
    run: Run,
    fetch: Collection[str] = SOURCES,
    read: Collection[str] = SOURCES,
    on_news: Callable[[], None] = lambda: None,
) -> Faults:
    """Fetch some sources and read some. A faulty file is refused, and the others go on."""
    intake, years = _Intake(run, on_news), run.options.years or all_years()
    try:
        with run.timing("fetch"), closing(Fetcher(run.folder)) as fetcher:
            discovery = Discovery(
                run, fetcher, lambda new: new.slot.source in read and intake.reading(new), intake.refuse
            )
            for source in (source for source in SOURCES if source in fetch and not run.options.offline):
                discovery.fetch(source, years)
        with run.timing("read"):
            for source in (source for source in SOURCES if source in read):
                intake.read(source, years)
    finally:
        intake.pool.shutdown(cancel_futures=True)
    return intake.faults
