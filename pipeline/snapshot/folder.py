"""A folder of snapshots: the pointer to the latest, sharing files between them, and deleting old ones.

The folder can be any of the user's, so only what a descriptor of ours lists is ever touched. A `suffix` is
`-partial` for partial snapshots, which have their own names and pointer, and empty for whole ones.
"""

import re
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import Path

from pipeline.core.files import link_or_copy, remove_own_folder, sha256_of, write_json, written_aside
from pipeline.core.folder import DESCRIPTOR, SNAPSHOT_NAME
from pipeline.core.records import MalformedError, parse_record
from pipeline.errors import ObceError
from pipeline.snapshot.descriptor import Pointer, read_descriptor

PACKAGE_NAME = "obec-health"
DEMO_PACKAGE_NAME = "obec-health-demo"


@dataclass(frozen=True)
class Snapshot:
    folder: Path
    hashes: dict[str, str]
    """Of each table's file by its name, as the descriptor gives them."""

    def is_whole(self, file_name: str) -> bool:
        path = self.folder / file_name
        return path.is_file() and hash_of(path) == self.hashes[file_name]


def hash_of(path: Path) -> str:
    return f"sha256:{sha256_of(path)}"


def utc_text(moment: datetime) -> str:
    return f"{moment.isoformat()}Z"


def read_snapshot(folder: Path) -> Snapshot | None:
    with suppress(OSError, MalformedError):
        package = read_descriptor(folder)
        if package.name in (PACKAGE_NAME, DEMO_PACKAGE_NAME) and package.version == folder.name:
            return Snapshot(folder, {table.file_name: table.hash for table in package.resources})
    return None


def our_snapshots(root: Path, suffix: str) -> list[Snapshot]:
    """Oldest first."""
    folders = [path for path in sorted(root.glob("*")) if re.fullmatch(SNAPSHOT_NAME + suffix, path.name)]
    return [snapshot for snapshot in map(read_snapshot, folders) if snapshot]


def _pointer_path(root: Path, suffix: str = "") -> Path:
    return root / f"latest{suffix}.json"


def _read_pointer(path: Path) -> Pointer | None:
    """None unless it is one of ours."""
    with suppress(OSError, MalformedError):
        pointer = parse_record(Pointer, path.read_bytes())
        if re.match(SNAPSHOT_NAME, pointer.snapshot):
            return pointer
    return None


def refuse_foreign_pointer(root: Path, suffix: str) -> None:
    path = _pointer_path(root, suffix)
    if path.exists() and not _read_pointer(path):
        raise ObceError(f"{path} names no snapshot of ours, and would be replaced. Move it, or choose another folder.")


def point_to(snapshot: Path, suffix: str, built_at: datetime) -> None:
    pointer = Pointer(
        snapshot.name, f"{snapshot.name}/{DESCRIPTOR}", hash_of(snapshot / DESCRIPTOR), utc_text(built_at)
    )
    write_json(_pointer_path(snapshot.parent, suffix), asdict(pointer))


def is_latest_snapshot_of(root: Path, built_at: datetime) -> bool:
    """Whether the pointer names a snapshot of the warehouse that was built then."""
    pointer = _read_pointer(_pointer_path(root))
    return pointer is not None and pointer.warehouse_built_at == utc_text(built_at)


def latest_snapshot(root: Path) -> Snapshot | None:
    pointer = _read_pointer(_pointer_path(root))
    return read_snapshot(pointer.folder_in(root)) if pointer else None


def latest_snapshot_fault(root: Path) -> str | None:
    pointer = _read_pointer(_pointer_path(root))
    if pointer is None:
        return f"{_pointer_path(root)} is missing or damaged"
    folder = pointer.folder_in(root)
    snapshot = read_snapshot(folder)
    if snapshot is None or hash_of(folder / DESCRIPTOR) != pointer.hash:
        return f"{folder / DESCRIPTOR} is missing or damaged"
    for file_name in snapshot.hashes:
        if not snapshot.is_whole(file_name):
            return f"{folder / file_name} is missing or damaged"
    return None


def _put_in_place_of(source: Path, target: Path) -> None:
    with written_aside(target) as side:
        link_or_copy(source, side)


def share_file(new: Path, file_hash: str, older: list[Snapshot]) -> None:
    """Let a new file and those with the same hash in older snapshots be one file on the disk, by hard links.

    The newest of them is checked first. If it is damaged, the new file mends all that share its hash.
    """
    twins = [snapshot for snapshot in older if snapshot.hashes.get(new.name) == file_hash]
    if twins and twins[-1].is_whole(new.name):
        _put_in_place_of(twins[-1].folder / new.name, new)
        return
    for twin in twins:
        with suppress(OSError):
            _put_in_place_of(new, twin.folder / new.name)


def delete_oldest(older: list[Snapshot], keep: int) -> None:
    for snapshot in older[: max(0, len(older) - keep)]:
        remove_own_folder(snapshot.folder, [DESCRIPTOR, *snapshot.hashes])
