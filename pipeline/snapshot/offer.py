"""What a site says of its latest snapshot. None of it is trusted until it has been checked here."""

import hashlib
import json
import re
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import httpx

from pipeline.core import limits
from pipeline.core.addresses import require_clear_location
from pipeline.core.catalog import is_url
from pipeline.core.folder import DESCRIPTOR, SNAPSHOT_NAME, require_known_format
from pipeline.errors import InputError, ObceError, UsageError, quoted
from pipeline.fetch.download import Downloader
from pipeline.fetch.http_client import without_credentials
from pipeline.snapshot.folder import DEMO_PACKAGE_NAME, PACKAGE_NAME

_POINTER = "latest.json"
_TABLE_FILE = re.compile(r"(?!(con|prn|aux|nul|com[0-9]|lpt[0-9])\.)[a-z_][a-z0-9_-]{0,99}\.parquet", re.I | re.ASCII)
"""A plain name, and none that Windows takes for a device."""
_HASH = re.compile(r"sha256:[0-9a-f]{64}")


@dataclass(frozen=True)
class OfferedTable:
    name: str
    file_name: str
    hash: str
    size_bytes: int
    rows: int


@dataclass(frozen=True)
class Offer:
    url: str
    """Of the snapshot's folder, with a final slash."""
    name: str
    built_at: datetime
    descriptor: bytes
    tables: list[OfferedTable]


def _json(content: bytes | None) -> Any:
    try:
        return json.loads(content or b"")
    except (ValueError, RecursionError):
        return None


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


def _find_pointer(downloader: Downloader, url: str) -> tuple[str, dict[str, Any]]:
    folders = _data_folders(url)
    for folder in folders:
        pointer = _json(downloader.get_small(folder + _POINTER, limits.DESCRIPTION_BYTES))
        if isinstance(pointer, dict):
            return folder, pointer
    tried = " or ".join(without_credentials(folder + _POINTER) for folder in folders)
    raise ObceError(
        f"There is no snapshot's pointer at {tried}, or the server forbids it. "
        "Give the address of the first page of a site that `obce refresh --site` published."
    )


def _table(resource: dict[str, Any], file: str) -> OfferedTable:
    table = OfferedTable(resource["name"], resource["path"], resource["hash"], resource["size_bytes"], resource["rows"])
    if not _TABLE_FILE.fullmatch(table.file_name) or table.file_name != f"{table.name}.parquet":
        cause = f"puts the table {quoted(table.name)} at {quoted(table.file_name)}, which is not its plain file name"
        raise InputError(file, cause)
    if not _HASH.fullmatch(table.hash):
        raise InputError(file, f"gives {table.name} no SHA-256")
    if not isinstance(table.size_bytes, int) or not 0 < table.size_bytes <= limits.DOWNLOAD_BYTES:
        raise InputError(
            file, f"gives {table.name} no size within the limit of {limits.size_text(limits.DOWNLOAD_BYTES)}"
        )
    return table


def _tables(resources: list[dict[str, Any]], file: str) -> list[OfferedTable]:
    if not 0 < len(resources) <= limits.SNAPSHOT_TABLES:
        raise InputError(file, f"must list from 1 to {limits.SNAPSHOT_TABLES} tables")
    tables = [_table(resource, file) for resource in resources]
    if len({table.name.lower() for table in tables}) < len(tables):
        raise InputError(file, "lists a table twice")
    if sum(table.size_bytes for table in tables) > limits.SNAPSHOT_BYTES:
        raise InputError(file, f"lists more than the limit of {limits.size_text(limits.SNAPSHOT_BYTES)} in all")
    return tables


def read_offer(downloader: Downloader, url: str) -> Offer:
    folder, pointer = _find_pointer(downloader, url)
    name = pointer.get("snapshot")
    path = pointer.get("path")
    if not isinstance(name, str) or not re.fullmatch(SNAPSHOT_NAME, name) or path != f"{name}/{DESCRIPTOR}":
        cause = f"names {quoted(name)} at {quoted(path)}, which is not a dated snapshot beside it"
        raise InputError(without_credentials(folder + _POINTER), cause)

    file = without_credentials(folder + path)
    descriptor = downloader.get_small(folder + path, limits.DESCRIPTION_BYTES)
    if descriptor is None:
        raise InputError(file, "was not found. If the site is just being updated, pull again")
    # The pointers of earlier releases have no hash.
    if pointer.get("hash") not in (None, f"sha256:{hashlib.sha256(descriptor).hexdigest()}"):
        raise InputError(file, f"does not have the SHA-256 that {_POINTER} gives")
    package = _json(descriptor)
    try:
        require_known_format(package["format_version"], Path(name))
        if package["name"] not in (PACKAGE_NAME, DEMO_PACKAGE_NAME) or package["version"] != name:
            raise ValueError("another package")
        built_at = datetime.fromisoformat(package["warehouse_built_at"]).replace(tzinfo=None)
        return Offer(f"{folder}{name}/", name, built_at, descriptor, _tables(package["resources"], file))
    except (ValueError, KeyError, TypeError):
        raise InputError(file, "is not that of an obec-health snapshot") from None
