"""Files that the published warehouse rests on, and that data/raw no longer holds."""

from pipeline.core.catalog import Slot
from pipeline.core.folder import DataFolder
from pipeline.errors import ObceError
from pipeline.fetch.raw import versions
from pipeline.transform.periods import is_superseded
from pipeline.transform.recipe import Recipe


def _is_held_or_replaced(folder: DataFolder, slot: Slot, sha256: str, fetched_at: str) -> bool:
    """An earlier version that is left behind replaces nothing: it would bring superseded figures back."""
    files = [version.provenance for version in versions(folder, slot)]
    return any(file.sha256 == sha256 or file.fetched_at >= fetched_at for file in files)


def vanished_slots(folder: DataFolder, published: Recipe) -> list[Slot]:
    vanished = set()
    for slot, hashes in published.hashes_by_slot.items():
        for sha256 in hashes:
            fetched_at = published.fetched_at.get(sha256, "")
            if not _is_held_or_replaced(folder, slot, sha256, fetched_at) and not is_superseded(folder, slot):
                vanished.add(slot)
    return sorted(vanished, key=str)


def refuse_vanished(folder: DataFolder, published: Recipe) -> None:
    if vanished := vanished_slots(folder, published):
        raise ObceError(
            f"{folder.raw} no longer holds {', '.join(map(str, vanished))} as the warehouse has it, so nothing is "
            "published. Fetch, load or restore what is missing. To publish without it, add --allow-shrink."
        )
