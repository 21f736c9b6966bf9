"""From the source to data/raw. A file is parsed as soon as it has arrived, while the next one downloads."""

import logging
import os
from collections.abc import Collection
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path

from pipeline.core import progress
from pipeline.core.catalog import MONITOR, SOURCES, Slot, all_years, is_url
from pipeline.core.refusals import Refusal, Stage, renew_refusals
from pipeline.core.run import Run
from pipeline.errors import InputError
from pipeline.fetch.catalogue import Catalogue
from pipeline.fetch.failures import TransientInputError
from pipeline.fetch.inbox import Arrival, arrivals
from pipeline.fetch.locations import Download, Fetcher, address_of
from pipeline.parse.cache import Parsed, forget_parsed, parse, parsed_version
from pipeline.refresh.discover import Discovery
from pipeline.transform.periods import versions_in_use

# One more than the cores, since each worker spends some of its time waiting for Python's lock.
_WORKERS = min((os.cpu_count() or 1) + 1, 4)

_FaultList = list[tuple[Slot, InputError]]
Faults = dict[Slot, InputError]
_log = logging.getLogger(__name__)


def _log_acceptance(run: Run, name: str, accepted_before: int) -> None:
    if accepted := run.outcome.accepted[accepted_before:]:
        _log.info("Accepted %s", accepted[0])
    else:
        _log.info("Not kept, as its rows are held already: %s", name)


class _Update:
    def __init__(self, run: Run, to_read: Collection[str]) -> None:
        self._run = run
        self._to_read = to_read
        self._years = run.options.years or all_years()
        self._pool = ThreadPoolExecutor(_WORKERS)
        self._parsing: dict[Path, Future[Parsed]] = {}
        self.faults: Faults = {}

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def _discovery(self, fetcher: Fetcher, catalogue: Catalogue | None, faults: _FaultList) -> Discovery:
        return Discovery(
            self._run, fetcher, catalogue, self._start_parsing, lambda slot, error: faults.append((slot, error))
        )

    def fetch(self, source: str, fetcher: Fetcher, catalogue: Catalogue | None) -> None:
        faults: _FaultList = []
        self._discovery(fetcher, catalogue, faults).fetch(source, self._years)
        asked = {None, *self._years}  # None is the year of code lists and lexicons.
        self._record_verdicts(Stage.FETCH, source, asked, faults)
        # Where the source has nothing but what we hold, the file that was refused is gone.
        open_slots = [slot for slot, _ in faults] + [new.slot for new in arrivals(self._run.folder, source)]
        self._record_verdicts(Stage.READ, source, asked - {slot.year for slot in open_slots}, [])

    def look_back(self, fetcher: Fetcher, catalogue: Catalogue | None) -> None:
        """For the obce that the latest budget statements lack. Its verdicts add to those on the latest."""
        before = arrivals(self._run.folder, "budget")
        faults: _FaultList = []
        self._discovery(fetcher, catalogue, faults).fetch_budgets_before_gaps(self._years)
        self._record_verdicts(Stage.FETCH, "budget", set(), faults)
        if "budget" in self._to_read:
            earlier = [new for new in arrivals(self._run.folder, "budget") if new not in before]
            refused = self._judge("budget", earlier)
            self._record_verdicts(Stage.READ, "budget", set(), refused)
            # One that stands in for a refused file is now the latest, and may lack an obec in its turn.
            if len(refused) < len(earlier):
                self.look_back(fetcher, catalogue)

    def accept_arrivals(self, source: str) -> None:
        waiting = [new for new in arrivals(self._run.folder, source) if new.slot.year in (None, *self._years)]
        self._record_verdicts(Stage.READ, source, {new.slot.year for new in waiting}, self._judge(source, waiting))

    def _judge(self, source: str, waiting: list[Arrival]) -> _FaultList:
        for new in waiting:
            self._start_parsing(new)
        faults = []
        with progress.bar(f"Reading {source}", len(waiting)) as advance:
            for new in waiting:
                try:
                    self._accept(new)
                except InputError as error:
                    replace(new, is_refused=True).save()
                    faults.append((new.slot, error))
                advance()
        return faults

    def parse_held_files(self, source: str) -> None:
        """Whichever of them the cache lacks, or holds damaged."""
        folder = self._run.folder
        list(self._pool.map(partial(parsed_version, folder), versions_in_use(folder, source)))

    def _start_parsing(self, new: Arrival) -> None:
        if new.slot.source in self._to_read and new.path not in self._parsing:
            self._parsing[new.path] = self._pool.submit(parse, self._run.folder, new.path, new.provenance, new.slot)

    def _accept(self, new: Arrival) -> None:
        from pipeline.refresh.accept import accept_fetched  # With Polars behind it, which a quiet night does not need.

        accepted_before = len(self._run.outcome.accepted)
        accept_fetched(self._run, new.path, new.provenance, self._parsing[new.path].result())
        _log_acceptance(self._run, new.provenance.name, accepted_before)
        new.discard()

    def _record_verdicts(self, stage: Stage, source: str, years: set[int | None], faults: _FaultList) -> None:
        """Of these years, only the `faults` stand refused from now on."""
        refusals = [
            Refusal(stage, source, slot.year, str(error), isinstance(error, TransientInputError))
            for slot, error in faults
        ]
        renew_refusals(self._run.folder, stage, source, years, refusals)
        for slot, error in faults:
            self._run.refuse(str(error), error)
            self.faults[slot] = error


def take_in(run: Run, fetch: Collection[str] = SOURCES, read: Collection[str] = SOURCES) -> Faults:
    """Fetch some sources and read some. A faulty file is refused, and the others go on."""
    to_fetch = [source for source in SOURCES if source in fetch and not run.options.offline]
    to_read = [source for source in SOURCES if source in read]
    if run.options.rebuild:
        for source in to_read:
            forget_parsed(run.folder, source)
    address = run.options.source or MONITOR
    catalogue = Catalogue(run.folder, address, run.warn)
    catalogue_to_ask = catalogue if is_url(address) else None
    with closing(_Update(run, to_read)) as update, closing(Fetcher(run.folder)) as fetcher, closing(catalogue.fetcher):
        with run.timing("fetch"):
            for source in to_fetch:
                update.fetch(source, fetcher, catalogue_to_ask)
        with run.timing("read"):
            for source in to_read:
                if not run.options.offline:
                    update.accept_arrivals(source)
                update.parse_held_files(source)
        if "budget" in to_fetch:
            with run.timing("fetch"):
                update.look_back(fetcher, catalogue_to_ask)
    return update.faults


def load_by_hand(run: Run, location: str, year: int | None) -> None:
    """Take in one file of any kind. If it is refused, its user is there to see it, so the refusal does not stand."""
    from pipeline.refresh.accept import accept_by_hand

    try:
        with closing(Fetcher(run.folder)) as fetcher:
            found = fetcher.fetch(location, None)
        if not isinstance(found, Download):
            raise InputError(address_of(location), "was not found")
        accepted_before = len(run.outcome.accepted)
        accept_by_hand(run, found.path, found.provenance, year)
        _log_acceptance(run, found.provenance.name, accepted_before)
    except InputError as error:
        run.refuse(str(error), error)
