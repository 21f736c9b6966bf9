"""Letting a new file replace its predecessor, only after it has been read whole and checked."""

from dataclasses import replace
from pathlib import Path

from pipeline.core.catalog import LEXICON
from pipeline.core.run import Run
from pipeline.errors import InputError
from pipeline.fetch.raw import Provenance, add_version, drop_old_versions, last_fetched, tables_in_use
from pipeline.parse.cache import Parsed, parse, parsed_version
from pipeline.refresh.checks import check_faulty_rows, has_same_rows, refuse_shrink
from pipeline.transform.periods import slots_in_use


def _check_and_add(run: Run, path: Path, provenance: Provenance, parsed: Parsed) -> None:
    notice = check_faulty_rows(run.folder, parsed, provenance.name, run.options.strict)
    if not run.options.allow_shrink:
        refuse_shrink(run.folder, parsed, provenance.name, provenance.by_hand)
    add_version(run.folder, parsed.slot, path, replace(provenance, tables=parsed.summary.tables))
    drop_old_versions(run.folder, parsed.slot, run.options.keep_versions)
    run.outcome.accepted.append(f"{parsed.slot}: {provenance.name}")
    for warning in parsed.summary.warnings:
        run.warn(warning)
    if notice:
        run.warn(notice)


def accept_fetched(run: Run, path: Path, provenance: Provenance, parsed: Parsed) -> None:
    """Move a file of the source into data/raw, unless its rows are there already, or raise InputError."""
    held = last_fetched(run.folder, parsed.slot)
    if held and held.path.exists() and has_same_rows(parsed_version(run.folder, held), parsed):
        held.note_at_source(provenance)
        run.outcome.unchanged += 1
        return
    _check_and_add(run, path, provenance, parsed)


def _is_in_use_already(run: Run, parsed: Parsed) -> bool:
    held = tables_in_use(run.folder, parsed.slot)
    if not held.keys() >= set(parsed.summary.tables):
        return False
    versions = {held[table].folder: held[table] for table in parsed.summary.tables}
    return all(has_same_rows(parsed_version(run.folder, version), parsed) for version in versions.values())


def accept_by_hand(run: Run, path: Path, provenance: Provenance, year: int | None) -> None:
    """The same for a file of any kind, which is recognised by its content."""
    provenance = replace(provenance, by_hand=True)
    parsed = parse(run.folder, path, provenance, None, year)
    if parsed.slot.source != LEXICON and year is not None and parsed.slot.year not in (None, year):
        raise InputError(provenance.name, f"holds period {parsed.slot.period}, and --year says {year}")
    if _is_in_use_already(run, parsed):
        run.outcome.unchanged += 1
        return
    _check_and_add(run, path, provenance, parsed)
    if parsed.slot not in slots_in_use(run.folder, parsed.slot.source):
        run.warn(f"{parsed.slot} is kept but not used, because a later period is held.")
