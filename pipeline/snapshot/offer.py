"""What a site says of its latest snapshot. None of it is trusted until it has been checked here."""

import hashlib
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import httpx

from pipeline.core import limits
from pipeline.core.addresses import require_clear_location
from pipeline.core.catalog import is_url
from pipeline.core.folder import DESCRIPTOR, SNAPSHOT_NAME, parse_stamped
from pipeline.core.records import MalformedError, parse_record
from pipeline.errors import InputError, ObceError, UsageError, quoted
from pipeline.fetch.download import Downloader
from pipeline.fetch.http_client import without_credentials
from pipeline.snapshot.descriptor import Descriptor, Pointer, Resource
from pipeline.snapshot.folder import DEMO_PACKAGE_NAME, PACKAGE_NAME

_POINTER = "latest.json"
_TABLE_FILE = re.compile(r"(?!(con|prn|aux|nul|com[0-9]|lpt[0-9])\.)[a-z_][a-z0-9_-]{0,99}\.parquet", re.I | re.ASCII)
"""A plain name, and none that Windows takes for a device."""
_HASH = re.compile(r"sha256:[0-9a-f]{64}")


@dataclass(frozen=True)
class Offer:
    url: str
    """Of the snapshot's folder, with a final slash."""
    name: str
    built_at: datetime
    descriptor: bytes
    tables: list[Resource]


def _data_folders(url: str) -> list[str]:
    """People paste the site's address, one of its pages, its data/ or the pointer itself."""
    if not is_url(url):
        raise UsageError("Give the site's http(s) address. A folder needs no pulling: name it in --warehouse.")
    require_clear_location(url, what="The site")
    try:
        address = httpx.URL(url).copy_with(query=None, fragment=None)
    except httpx.InvalidURL as error:
        raise UsageError(f"That is no web address: {error}.") from None
    folder = re.sub(r"(/obec)?/[^/]*\.(html|json)$", "", address.path).rstrip("/")
    paths = [f"{folder}/data/", f"{folder}/"]
    if folder.endswith("/data"):
        paths.reverse()
    return [str(address.copy_with(path=path)) for path in paths]


def _find_pointer(downloader: Downloader, url: str) -> tuple[str, Pointer]:
    folders = _data_folders(url)
    for folder in folders:
        content = downloader.get_small(folder + _POINTER, limits.DESCRIPTION_BYTES)
        with suppress(MalformedError):
            return folder, parse_record(Pointer, content or b"")
    tried = " or ".join(without_credentials(folder + _POINTER) for folder in folders)
    raise ObceError(
        f"There is no snapshot's pointer at {tried}, or the server forbids it. "
        "Give the address of the first page of a site that `obce refresh --site` published."
    )


def _check_table(table: Resource, file: str) -> None:
    if not _TABLE_FILE.fullmatch(table.path) or table.path != f"{table.name}.parquet":
        cause = f"puts the table {quoted(table.name)} at {quoted(table.path)}, which is not its plain file name"
        raise InputError(file, cause)
    if not _HASH.fullmatch(table.hash):
        raise InputError(file, f"gives {table.name} no SHA-256")
    if not 0 < table.size_bytes <= limits.DOWNLOAD_BYTES:
        raise InputError(
            file, f"gives {table.name} no size within the limit of {limits.size_text(limits.DOWNLOAD_BYTES)}"
        )


def _check_tables(tables: list[Resource], file: str) -> None:
    if not 0 < len(tables) <= limits.SNAPSHOT_TABLES:
        raise InputError(file, f"must list from 1 to {limits.SNAPSHOT_TABLES} tables")
    for table in tables:
        _check_table(table, file)
    if len({table.name.lower() for table in tables}) < len(tables):
        raise InputError(file, "lists a table twice")
    if sum(table.size_bytes for table in tables) > limits.SNAPSHOT_BYTES:
        raise InputError(file, f"lists more than the limit of {limits.size_text(limits.SNAPSHOT_BYTES)} in all")


def read_offer(downloader: Downloader, url: str) -> Offer:
    folder, pointer = _find_pointer(downloader, url)
    name = pointer.snapshot
    path = pointer.path
    if not re.fullmatch(SNAPSHOT_NAME, name) or path != f"{name}/{DESCRIPTOR}":
        cause = f"names {quoted(name)} at {quoted(path)}, which is not a dated snapshot beside it"
        raise InputError(without_credentials(folder + _POINTER), cause)

    file = without_credentials(folder + path)
    descriptor = downloader.get_small(folder + path, limits.DESCRIPTION_BYTES)
    if descriptor is None:
        raise InputError(file, "was not found. If the site is just being updated, pull again")
    if pointer.hash not in (None, f"sha256:{hashlib.sha256(descriptor).hexdigest()}"):
        raise InputError(file, f"does not have the SHA-256 that {_POINTER} gives")
    try:
        package = parse_stamped(Descriptor, descriptor, Path(name))
    except MalformedError as error:
        raise InputError(file, f"is not that of an obec-health snapshot ({error})") from None
    if package.name not in (PACKAGE_NAME, DEMO_PACKAGE_NAME) or package.version != name:
        raise InputError(file, "is not that of an obec-health snapshot")
    _check_tables(package.resources, file)
    return Offer(f"{folder}{name}/", name, package.built_at, descriptor, package.resources)
