"""Letting a new file replace its predecessor, only after it has been read whole and vetted."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from pipeline.core import progress
from pipeline.errors import InputError
from pipeline.core.folder import DataFolder
from pipeline.core.run import Run
from pipeline.core.catalog import DECEMBER, LEXICON, STATEMENTS, Slot
from pipeline.fetch.fetcher import Candidate, address_of
from pipeline.fetch.parsed import Parsed, is_cached, parse, parsed_version
from pipeline.fetch.store import Version, add_version, drop_old_versions, held_slots, tables_in_use

# One more than the cores, since each worker spends some of its time waiting for Python's lock.
_WORKERS = min((os.cpu_count() or 1) + 1, 4)


def slots_in_use(folder: DataFolder, source: str) -> list[Slot]:
    """The slots that feed the warehouse: for a statement, Decembers and the latest period of a year still running."""
    slots = held_slots(folder, source)
    if source not in STATEMENTS:
        return slots
    closed = max((slot.year or 0 for slot in held_slots(folder, "budget") if slot.month == DECEMBER), default=0)
    latest = {slot.year: slot for slot in slots}
    return [slot for slot in latest.values() if slot.month == DECEMBER or (slot.year or 0) > closed]


def versions_in_use(folder: DataFolder, source: str) -> list[Version]:
    found = (version for slot in slots_in_use(folder, source) for version in tables_in_use(folder, slot).values())
    return list({version.folder: version for version in found}.values())


def _commit(run: Run, candidate: Candidate, parsed: Parsed) -> None:
    # Imported here, with Polars behind it, because a night on which nothing changed vets nothing.
    from pipeline.fetch.vet import refuse_repeated_lines, refuse_shrink

    provenance = replace(candidate.provenance, tables=parsed.summary.tables)
    refuse_repeated_lines(run.folder, parsed, provenance.name)
    if not run.options.allow_shrink:
        refuse_shrink(run.folder, parsed, provenance.name, provenance.by_hand)
    add_version(run.folder, parsed.slot, candidate.path, provenance)
    drop_old_versions(run.folder, parsed.slot, run.options.keep_versions)
    run.outcome.accepted.append(f"{parsed.slot}: {provenance.name}")
    run.outcome.warnings.extend(parsed.summary.warnings)


def accept_fetched(run: Run, source: str) -> None:
    """Read the source's new files, and held ones that are not in the cache."""
    candidates = list(run.candidates.get(source, []))
    pool = ThreadPoolExecutor(_WORKERS)
    try:
        with progress.bar(f"Reading {source}", len(candidates)) as advance:
            jobs = [pool.submit(parse, run.folder, new.path, new.provenance, slot) for slot, new in candidates]
            for (_, candidate), job in zip(candidates, jobs, strict=True):
                try:
                    _commit(run, candidate, job.result())
                except InputError as error:
                    run.refuse(error)
                # Only now, so that a retry of this step meets the files that are left.
                run.candidates[source].pop(0)
                advance()
        stale = [version for version in versions_in_use(run.folder, source) if not is_cached(run.folder, version)]
        with progress.bar(f"Reading {source} from data/raw", len(stale)) as advance:
            for _ in pool.map(lambda version: parsed_version(run.folder, version), stale):
                advance()
    finally:
        pool.shutdown(cancel_futures=True)


def load_by_hand(run: Run, location: str, year: int | None) -> None:
    """Take in one file of any kind, recognised by its content."""
    try:
        found = run.fetcher.fetch(location, None)
        if not isinstance(found, Candidate):
            raise InputError(address_of(location), "was not found")
        candidate = Candidate(found.path, replace(found.provenance, by_hand=True))
        parsed = parse(run.folder, candidate.path, candidate.provenance, None, year)
        if parsed.slot.source != LEXICON and year is not None and parsed.slot.year not in (None, year):
            raise InputError(found.provenance.name, f"holds period {parsed.slot.period}, and --year says {year}")
        held = tables_in_use(run.folder, parsed.slot)
        if all(
            table in held and held[table].provenance.sha256 == found.provenance.sha256
            for table in parsed.summary.tables
        ):
            run.outcome.unchanged += 1
            return
        _commit(run, candidate, parsed)
        if parsed.slot not in slots_in_use(run.folder, parsed.slot.source):
            run.outcome.warnings.append(f"{parsed.slot} is kept but not used, because a later period is held.")
    except InputError as error:
        run.refuse(error)
