"""Checksums for a folder that is kept from night to night, so that damage to it is noticed before it is used."""

from pathlib import Path

from pipeline.core.files import read_json, sha256_of, write_json

_CHECKSUMS = "checksums.json"


def _checksums(folder: Path) -> dict[str, str]:
    checksums = {}
    for path in sorted(folder.rglob("[!.]*")):
        if path.is_file() and path.name != _CHECKSUMS:
            checksums[path.relative_to(folder).as_posix()] = sha256_of(path)
    return checksums


def record_checksums(folder: Path) -> None:
    write_json(folder / _CHECKSUMS, _checksums(folder))


def is_as_recorded(folder: Path) -> bool:
    """False if a file has been lost, added or changed since `record_checksums`, or there is no such folder."""
    try:
        return bool(read_json(folder / _CHECKSUMS) == _checksums(folder))
    except (OSError, ValueError):
        return False
