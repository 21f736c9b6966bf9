"""Everything that decides a warehouse's content. It is stored in the warehouse, to tell whether a build is due."""

import json
from dataclasses import asdict, dataclass, field

from pipeline.core.catalog import DECEMBER, SOURCES, STATEMENTS, Slot

YEAR_BEFORE = "year_before"
"""In place of a source, for the budget that a running year is only compared with."""


def file_key(slot: Slot, table: str) -> str:
    return f"{slot.source}/{slot.period}/{table}"


def _slot_of(key: str) -> Slot:
    source, period, _table = key.split("/")
    return Slot.of_period(source, period)


@dataclass(frozen=True)
class Recipe:
    code: str
    """A hash of our code, the libraries under it and the users' methods."""
    files: dict[str, str]
    """The hash of the file behind each `file_key`."""
    fetched_at: dict[str, str] = field(default_factory=dict, compare=False)
    """When each of those files was fetched, by its hash. Earlier releases did not record it."""

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @property
    def hashes_by_slot(self) -> dict[Slot, set[str]]:
        hashes: dict[Slot, set[str]] = {}
        for key, sha256 in self.files.items():
            slot = _slot_of(key)
            if slot.source in SOURCES:  # Not YEAR_BEFORE, nor a source that this release lacks.
                hashes.setdefault(slot, set()).add(sha256)
        return hashes

    def has_news_since(self, old: "Recipe") -> bool:
        """Whether a file is new or has replaced another."""
        return any(old.files.get(key) != sha256 for key, sha256 in self.files.items())

    def years_changed_since(self, old: "Recipe | None") -> list[int]:
        """Years of which a statement is new, replaced or gone."""
        old_files = old.files if old else {}
        changed = [key for key in {*self.files, *old_files} if self.files.get(key) != old_files.get(key)]
        slots = [_slot_of(key) for key in changed]
        return sorted({slot.year for slot in slots if slot.year and slot.source in STATEMENTS})

    def years_restated_since(self, old: "Recipe") -> set[int]:
        """Years in which a December file replaced another."""
        replaced = [
            _slot_of(key) for key, sha256 in self.files.items() if key in old.files and old.files[key] != sha256
        ]
        return {slot.year for slot in replaced if slot.year and slot.source in STATEMENTS and slot.month == DECEMBER}
