"""Asking the source what it has, and bringing what is new to the inbox."""

import itertools
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from pipeline.core import progress
from pipeline.core.catalog import (
    DECEMBER,
    FIRST_LOAN_YEAR,
    LEXICON,
    LOANS,
    MONITOR,
    STATEMENTS,
    Slot,
    interim_months,
    is_url,
)
from pipeline.core.run import Run
from pipeline.errors import InputError, ObceError
from pipeline.fetch.catalogue import Catalogue, on_source
from pipeline.fetch.inbox import Arrival, add_arrival, arrivals
from pipeline.fetch.locations import Download, Fetcher, address_of, source_path
from pipeline.fetch.raw import Version, held_slots, last_fetched, versions
from pipeline.transform.periods import budgets_that_lack_obce

_Found = Download | Literal["unchanged", "absent"]


@dataclass(frozen=True)
class _Location:
    address: str
    fetcher: Fetcher
    is_guess: bool = False
    is_from_catalogue: bool = False


def _is_web_page(path: Path) -> bool:
    from pipeline.parse.sniff import is_web_page  # With Polars behind it, which a quiet night does not need.

    return is_web_page(path)


@dataclass(frozen=True)
class Discovery:
    run: Run
    fetcher: Fetcher
    catalogue: Catalogue | None
    """None for a folder, which cannot hold one: its address would be both a file and a folder."""
    on_arrival: Callable[[Arrival], object]
    on_fault: Callable[[Slot, InputError], None]

    def fetch(self, source: str, years: Collection[int]) -> None:
        if source in STATEMENTS:
            self._fetch_statement(source, sorted(years))
        elif source == LOANS:
            self._fetch_loans(years)
        elif source == LEXICON:
            self._fetch_lexicons()
        else:
            self._fetch_reference(Slot(source))

    def _can_exist(self, slot: Slot) -> bool:
        """A folder costs nothing to ask, and may hold made-up periods."""
        mirror = self.run.options.source
        is_folder = not is_url(mirror) if mirror else False
        return slot.has_ended or is_folder

    def _fetch_reference(self, slot: Slot) -> None:
        if not self._fetch_if_new(slot) and not held_slots(self.run.folder, slot.source):
            self.run.warn(f"The source has no {slot.addresses()[0].path}.")

    def _fetch_loans(self, years: Collection[int]) -> None:
        # The register's address is unconfirmed, so a source that will not give it is no failure.
        lenient = replace(self, on_fault=lambda _slot, error: self.run.warn(str(error)))
        for year in years:
            slot = Slot(LOANS, year, DECEMBER)
            if year >= FIRST_LOAN_YEAR and self._can_exist(slot):
                lenient._fetch_if_new(slot)

    def _fetch_period(self, slot: Slot) -> bool:
        return self._can_exist(slot) and self._fetch_if_new(slot)

    def _fetch_interim(self, latest: Slot, years: Collection[int]) -> list[Slot]:
        """With a budget comes that of a year before, to compare with. Returns those found."""
        if not self._fetch_period(latest):
            return []
        year = (latest.year or 0) - 1
        year_before = replace(latest, year=year)
        is_wanted = latest.source == "budget" and year in years and latest.month in interim_months("budget", year)
        return [latest, year_before] if is_wanted and self._fetch_period(year_before) else [latest]

    def _fetch_running_year(self, statement: str, year: int, years: list[int]) -> list[Slot]:
        for month in interim_months(statement, year):
            if found := self._fetch_interim(Slot(statement, year, month), years):
                return found
        return []

    def fetch_budgets_before_gaps(self, years: Collection[int]) -> None:
        """The period before a latest budget statement that lacks an obec or was refused, unless it is held already.

        Call it once the latest are read. A folder that is refreshed every night has it, and a first build does not.
        """
        folder = self.run.folder
        held = held_slots(folder, "budget")
        last_held = held[-1].period if held else ""
        refused = [new.slot for new in arrivals(folder, "budget") if new.is_refused and new.slot.period > last_held]
        for slot in [*budgets_that_lack_obce(folder), *refused]:
            if slot.year in years:
                self._fetch_period_before(slot, held, years)

    def _fetch_period_before(self, slot: Slot, held: list[Slot], years: Collection[int]) -> None:
        for month in interim_months(slot.source, slot.year or 0):
            earlier = replace(slot, month=month)
            if earlier.period < slot.period and (earlier in held or self._fetch_interim(earlier, years)):
                return

    def _fetch_statement(self, statement: str, years: list[int]) -> None:
        """Each year's December, and for the years after the last December their latest period."""
        found = []
        with progress.bar(f"Fetching {statement}", len(years)) as advance:
            for year in years:
                december = Slot(statement, year, DECEMBER)
                if self._fetch_period(december):
                    found.append(december)
                advance()
            known = [*found, *held_slots(self.run.folder, statement)]
            last_closed = max((slot.year or 0 for slot in known if slot.month == DECEMBER), default=0)
            for year in years:
                if year > last_closed:
                    found += self._fetch_running_year(statement, year, years)
        for arrival in arrivals(self.run.folder, statement):
            if arrival.slot.year in years and arrival.slot not in found and not self._is_before_a_gap(arrival.slot):
                arrival.discard()

    def _is_before_a_gap(self, slot: Slot) -> bool:
        """Such a period will be asked for again, so a refused copy of it saves a download."""
        lacking = budgets_that_lack_obce(self.run.folder) if slot.source == "budget" else []
        return any(latest.year == slot.year and latest.period > slot.period for latest in lacking)

    def _fetch_lexicons(self) -> None:
        """A lexicon's year is inside it, so the version held is found by its address."""
        folder = self.run.folder
        locations = {address_of(place): place for place in self.run.options.lexicons}
        held = []
        for slot in held_slots(folder, LEXICON):
            held += [version for version in versions(folder, slot) if not version.provenance.by_hand]
        waiting = {arrival.provenance.address: arrival for arrival in arrivals(folder, LEXICON)}
        for address in waiting.keys() - locations.keys():
            waiting[address].discard()
        for address, location in locations.items():
            same = (version for version in held if version.provenance.address == address)
            latest = max(same, key=lambda version: version.provenance.fetched_at, default=None)
            if not self._fetch_from(Slot(LEXICON), [_Location(location, self.fetcher)], latest, waiting.get(address)):
                self.on_fault(Slot(LEXICON), InputError(address, "was not found"))

    def _fetch_if_new(self, slot: Slot) -> bool:
        """Whether the source has the slot's file, or once had it."""
        mirror = self.run.options.source
        if mirror and not is_url(mirror) and not source_path(mirror).is_dir():
            raise ObceError(f"The source {mirror} is neither a folder nor an http(s) address.")
        waiting = next((arrival for arrival in arrivals(self.run.folder, slot.source) if arrival.slot == slot), None)
        held = last_fetched(self.run.folder, slot)
        return self._fetch_from(slot, self._locations(slot, held), held, waiting)

    def _locations(self, slot: Slot, held: Version | None) -> Iterator[_Location]:
        """Where we expect the file, where it was found before, and only then where the catalogue has it."""
        mirror = self.run.options.source
        expected = [
            _Location(f"{(mirror or at.host).rstrip('/')}/{at.path}", self.fetcher, at.is_guess)
            for at in slot.addresses()
        ]
        yield from expected
        if self.catalogue is None or slot.month is None:
            return
        tried = {address_of(location.address) for location in expected}
        before = on_source(held.provenance.address, mirror or MONITOR) if held and held.at_source else None
        # Lazily, so that the catalogue is asked only if nothing before has had the file.
        for address in itertools.chain([before] if before else [], self.catalogue.locations(slot)):
            if address_of(address) not in tried:
                tried.add(address_of(address))
                yield _Location(address, self.catalogue.fetcher, is_guess=True, is_from_catalogue=address != before)

    def _look_for(
        self, slot: Slot, locations: Iterable[_Location], held: Version | None, waiting: Arrival | None
    ) -> _Found:
        """A web page may mean that the folder has moved. It is the answer, to be refused, only if no file is found."""
        known = None
        if waiting:
            known = waiting.provenance
        elif held and held.path.exists():
            known = held.provenance
        page: _Found = "absent"
        for location in locations:
            found = location.fetcher.fetch(location.address, known, self._may_be_missing(slot, held))
            if found == "absent":
                continue
            if isinstance(found, Download):
                is_page = _is_web_page(found.path)
            else:
                is_page = waiting is not None and _is_web_page(waiting.path)
            if not is_page:
                if location.is_from_catalogue and isinstance(found, Download):
                    self.run.warn(
                        f"{slot} is not where it was expected. The catalogue led to {found.provenance.address}."
                    )
                return found
            if not location.is_guess:
                page = found
        return page

    def _fetch_from(
        self, slot: Slot, locations: Iterable[_Location], held: Version | None, waiting: Arrival | None
    ) -> bool:
        """`held` is the slot's file in data/raw, and `waiting` one in the inbox that is unread or was refused.

        Returns whether the file exists. One that failed counts as existing, lest an earlier month be fetched instead.
        """
        try:
            found = self._look_for(slot, locations, held, waiting)
            if isinstance(found, Download):
                self._receive(slot, found, held, waiting)
                return True
            if found == "unchanged":
                if waiting is None:
                    self.run.outcome.unchanged += 1
                return True
            if waiting:
                waiting.discard()
            if held and held.at_source:
                self._miss(held)
        except InputError as error:
            self.on_fault(slot, error)
            return True
        return held is not None

    def _may_be_missing(self, slot: Slot, held: Version | None) -> bool:
        """Whether it is no surprise if a mirror lacks the file. A mirror that forbids everything must still fail."""
        if not self.run.options.source or slot.source in ("register", LEXICON):
            return False
        return held is None or held.at_source is None or self.run.options.accept_vanished

    def _miss(self, held: Version) -> None:
        address = held.provenance.address
        if not self.run.options.accept_vanished:
            raise InputError(address, "has vanished from the source; if it is gone for good, add --accept-vanished")
        held.note_at_source(None)
        self.run.warn(f"{address} is gone from the source. Our copy stays in use.")

    def _receive(self, slot: Slot, found: Download, held: Version | None, waiting: Arrival | None) -> None:
        new = found.provenance
        is_already_waiting = False
        if waiting and waiting.provenance.sha256 == new.sha256:
            # The same bytes again, perhaps under a new ETag.
            replace(waiting, provenance=new).save()
            is_already_waiting = waiting.path.exists()
        elif waiting:
            waiting.discard()
        if held and held.path.exists() and new.sha256 in (held.provenance.sha256, held.at_source):
            held.note_at_source(new)
            self.run.outcome.unchanged += 1
        elif not is_already_waiting:
            self.on_arrival(add_arrival(self.run.folder, slot, found.path, new))
        found.path.unlink(missing_ok=True)
