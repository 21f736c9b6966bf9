"""Files that the published warehouse rests on, and that data/raw no longer holds."""

from pipeline.core.catalog import DECEMBER, Slot
from pipeline.core.folder import DataFolder
from pipeline.errors import ObceError
from pipeline.store.raw import held_slots
from pipeline.transform.recipe import Recipe


def _is_still_covered(slot: Slot, held: list[Slot]) -> bool:
    if slot.month in (None, DECEMBER):
        return slot in held
    # An interim period may be deleted once a later one has taken its place.
    return any(other.year == slot.year and other.period >= slot.period for other in held)


def vanished_slots(folder: DataFolder, published: Recipe) -> list[Slot]:
    held = {source: held_slots(folder, source) for source in {slot.source for slot in published.slots}}
    return sorted((slot for slot in published.slots if not _is_still_covered(slot, held[slot.source])), key=str)


def refuse_vanished(folder: DataFolder, published: Recipe) -> None:
    if vanished := vanished_slots(folder, published):
        raise ObceError(
            f"{folder.raw} no longer holds {', '.join(map(str, vanished))}, which the warehouse was built from, so "
            "nothing is published. Fetch or restore what is missing. To publish without it, add --allow-shrink."
        )
