"""work/inbox: files that are downloaded and not accepted, because they are not read yet or were refused."""

from dataclasses import asdict, dataclass
from pathlib import Path

from pipeline.core.catalog import Slot
from pipeline.core.files import fingerprint, move, remove, remove_own_folder, write_json, written_aside
from pipeline.core.folder import DataFolder
from pipeline.core.records import record_if_whole
from pipeline.fetch.raw import Provenance

_RECORD = "record.json"


@dataclass(frozen=True)
class _Record:
    slot: Slot
    provenance: Provenance
    is_refused: bool


@dataclass(frozen=True)
class Arrival:
    slot: Slot
    path: Path
    provenance: Provenance
    is_refused: bool = False

    def save(self) -> None:
        write_json(self.path.with_name(_RECORD), asdict(_Record(self.slot, self.provenance, self.is_refused)))

    def discard(self) -> None:
        remove_own_folder(self.path.parent, [_RECORD, self.path.name])


def arrivals(folder: DataFolder, source: str) -> list[Arrival]:
    found = []
    for path in sorted((folder.inbox / source).glob(f"[!.]*/{_RECORD}")):
        file = path.with_name("file")
        # Without its record or its file, an arrival is simply downloaded again.
        if (record := record_if_whole(_Record, path)) and file.exists():
            found.append(Arrival(record.slot, file, record.provenance, record.is_refused))
    return found


def add_arrival(folder: DataFolder, slot: Slot, file: Path, provenance: Provenance) -> Arrival:
    place = folder.inbox / slot.source / f"{slot.period}-{fingerprint(provenance.address)}"
    place.mkdir(parents=True, exist_ok=True)
    # The record comes last, since it is what makes the file an arrival.
    remove(place / _RECORD)
    with written_aside(place / "file") as side:
        move(file, side)
    arrival = Arrival(slot, place / "file", provenance)
    arrival.save()
    return arrival
