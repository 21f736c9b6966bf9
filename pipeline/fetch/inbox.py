"""work/inbox: files that are downloaded and not accepted, because they are not read yet or were refused."""

import shutil
from dataclasses import asdict, dataclass
from pathlib import Path

from pipeline.core.catalog import Slot
from pipeline.core.files import fingerprint, read_json, remove, write_json, written_aside
from pipeline.core.folder import DataFolder
from pipeline.fetch.store import Provenance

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
        remove(self.path.with_name(_RECORD))
        remove(self.path.parent)


def arrivals(folder: DataFolder, source: str) -> list[Arrival]:
    found = []
    for path in sorted((folder.inbox / source).glob(f"[!.]*/{_RECORD}")):
        record, file = read_json(path), path.with_name("file")
        if file.exists():
            found.append(
                Arrival(Slot(**record["slot"]), file, Provenance(**record["provenance"]), record["is_refused"])
            )
    return found


def add_arrival(folder: DataFolder, slot: Slot, file: Path, provenance: Provenance) -> Arrival:
    place = folder.inbox / slot.source / f"{slot.period}-{fingerprint(provenance.address)}"
    remove(place)
    with written_aside(place) as side:
        side.mkdir()
        Arrival(slot, Path(shutil.move(file, side / "file")), provenance).save()
    return Arrival(slot, place / "file", provenance)
