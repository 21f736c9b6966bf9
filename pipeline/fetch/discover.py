"""Asking the source what it has, and fetching what is new."""

from collections.abc import Iterable
from datetime import date

from pipeline.core import progress
from pipeline.errors import InputError, ObceError
from pipeline.parse.sniff import is_web_page
from pipeline.core.run import Run
from pipeline.core.catalog import DECEMBER, LEXICON, Slot, interim_months
from pipeline.fetch.fetcher import Candidate, address_of, is_url, local_path
from pipeline.fetch.store import held_slots, last_fetched, versions


def _locations(run: Run, slot: Slot) -> list[tuple[str, bool]]:
    mirror = run.options.source
    if mirror and not is_url(mirror) and not local_path(mirror).is_dir():
        raise ObceError(f"The source {mirror} is neither a folder nor an http(s) address.")
    return [(f"{(mirror or place.host).rstrip('/')}/{place.path}", place.is_guess) for place in slot.addresses()]


def _check(run: Run, slot: Slot) -> bool:
    """Fetch the slot's file if it is new. False if the source has never had it."""
    held, locations = last_fetched(run.folder, slot), _locations(run, slot)
    try:
        for location, is_guess in locations:
            found = run.fetcher.fetch(location, held)
            if found == "unchanged":
                run.outcome.unchanged += 1
                return True
            if isinstance(found, Candidate) and not (is_guess and is_web_page(found.path)):
                run.candidates[slot.source].append((slot, found))
                return True
        if held:
            raise InputError(address_of(locations[0][0]), "has vanished from the source")
    except InputError as error:
        run.refuse(error)
        return True
    return False


def fetch_reference(run: Run, source: str) -> None:
    run.candidates[source] = []
    if not run.options.offline and not _check(run, Slot(source)) and not held_slots(run.folder, source):
        run.outcome.warnings.append(f"The source has no {Slot(source).addresses()[0].path}.")


def fetch_statement(run: Run, statement: str, years: Iterable[int]) -> None:
    """Each year's December, and for the years after the last December their latest period."""
    run.candidates[statement] = []
    if run.options.offline:
        return
    years = sorted(years)
    closed = {slot.year or 0 for slot in held_slots(run.folder, statement) if slot.month == DECEMBER}

    def can_exist(year: int) -> bool:
        return year <= date.today().year or year - 1 in closed or len(years) == 1

    with progress.bar(f"Fetching {statement}", len(years)) as advance:
        for year in years:
            if can_exist(year) and _check(run, Slot(statement, year, DECEMBER)):
                closed.add(year)
            advance()
        for year in years:
            if year > max(closed, default=0) and can_exist(year):
                any(_check(run, Slot(statement, year, month)) for month in interim_months(statement, year))


def fetch_lexicons(run: Run) -> None:
    """A lexicon's year is inside it, so the version held is found by its address."""
    run.candidates[LEXICON] = []
    slots = held_slots(run.folder, LEXICON)
    held = [version for slot in slots for version in versions(run.folder, slot) if not version.provenance.by_hand]
    for location in () if run.options.offline else run.options.lexicons:
        same_address = [version for version in held if version.provenance.address == address_of(location)]
        try:
            found = run.fetcher.fetch(location, max(same_address, key=lambda v: v.provenance.fetched_at, default=None))
            if found == "absent":
                raise InputError(address_of(location), "was not found")
        except InputError as error:
            run.refuse(error)
            continue
        if isinstance(found, Candidate):
            run.candidates[LEXICON].append((Slot(LEXICON), found))
        else:
            run.outcome.unchanged += 1
