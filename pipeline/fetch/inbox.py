"""work/inbox: files that are downloaded and not accepted, because they are not read yet or were refused."""

from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from pipeline.core.catalog import Slot
from pipeline.core.files import fingerprint, move, read_json, remove, remove_own_folder, write_json, written_aside
from pipeline.core.folder import DataFolder
from pipeline.fetch.raw import Provenance

_RECORD = "record.json"


@dataclass(frozen=True)
class Arrival:
    slot: Slot
    path: Path
    provenance: Provenance
    is_refused: bool = False

    def save(self) -> None:
        record = {"slot": asdict(self.slot), "provenance": asdict(self.provenance), "is_refused": self.is_refused}
        write_json(self.path.with_name(_RECORD), record)

    def discard(self) -> None:
        remove_own_folder(self.path.parent, [_RECORD, self.path.name])


def arrivals(folder: DataFolder, source: str) -> list[Arrival]:
    found = []
    for path in sorted((folder.inbox / source).glob(f"[!.]*/{_RECORD}")):
        file = path.with_name("file")
        # Without its record or its file, an arrival is simply downloaded again.
        with suppress(ValueError, KeyError, TypeError):
            record = read_json(path)
            arrival = Arrival(Slot(**record["slot"]), file, Provenance(**record["provenance"]), record["is_refused"])
            if file.exists():
                found.append(arrival)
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
