"""Letting a new file replace its predecessor, only after it has been read whole and vetted."""

from contextlib import closing
from dataclasses import replace
from pathlib import Path

from pipeline.core.catalog import LEXICON
from pipeline.core.run import Run
from pipeline.errors import InputError
from pipeline.fetch.fetcher import Download, Fetcher, address_of
from pipeline.fetch.parsed import Parsed, parse, parsed_version
from pipeline.fetch.store import Provenance, add_version, drop_old_versions, last_fetched, slots_in_use, tables_in_use


def _has_the_rows_held(run: Run, parsed: Parsed, provenance: Provenance) -> bool:
    held = last_fetched(run.folder, parsed.slot)
    if provenance.by_hand or not held or not held.path.exists():
        return False
    before = parsed_version(run.folder, held).summary
    if is_same := (before.tables, before.digests) == (parsed.summary.tables, parsed.summary.digests):
        held.note_at_source(provenance)
    return is_same


def accept(run: Run, path: Path, provenance: Provenance, parsed: Parsed) -> None:
    """Move the file into data/raw, unless its rows are there already, or raise InputError."""
    # Imported here, with Polars behind it, because a night on which nothing changed vets nothing.
    from pipeline.fetch.vet import refuse_shrink, vet_faults

    if _has_the_rows_held(run, parsed, provenance):
        run.outcome.unchanged += 1
        return
    notice = vet_faults(run.folder, parsed, provenance.name, run.options.strict)
    if not run.options.allow_shrink:
        refuse_shrink(run.folder, parsed, provenance.name, provenance.by_hand)
    add_version(run.folder, parsed.slot, path, replace(provenance, tables=parsed.summary.tables))
    drop_old_versions(run.folder, parsed.slot, run.options.keep_versions)
    run.outcome.accepted.append(f"{parsed.slot}: {provenance.name}")
    run.outcome.warnings.extend(filter(None, [*parsed.summary.warnings, notice]))


def load_by_hand(run: Run, location: str, year: int | None) -> None:
    """Take in one file of any kind, recognised by its content."""
    try:
        with closing(Fetcher(run.folder)) as fetcher:
            found = fetcher.fetch(location, None)
        if not isinstance(found, Download):
            raise InputError(address_of(location), "was not found")
        provenance = replace(found.provenance, by_hand=True)
        parsed = parse(run.folder, found.path, provenance, None, year)
        if parsed.slot.source != LEXICON and year is not None and parsed.slot.year not in (None, year):
            raise InputError(provenance.name, f"holds period {parsed.slot.period}, and --year says {year}")
        held, digests = tables_in_use(run.folder, parsed.slot), parsed.summary.digests
        if all(
            table in held and digests == parsed_version(run.folder, held[table]).summary.digests
            for table in parsed.summary.tables
        ):
            run.outcome.unchanged += 1
            return
        accept(run, found.path, provenance, parsed)
        if parsed.slot not in slots_in_use(run.folder, parsed.slot.source):
            run.outcome.warnings.append(f"{parsed.slot} is kept but not used, because a later period is held.")
    except InputError as error:
        run.refuse(error)
