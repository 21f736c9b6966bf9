"""MONITOR's catalogue of open data, for a period that is not where we expect it."""

import json
import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import httpx

from pipeline.core import limits
from pipeline.core.catalog import LOANS, MONITOR, STATEMENTS, Slot
from pipeline.core.folder import DataFolder
from pipeline.errors import InputError, quoted
from pipeline.fetch.http_client import is_same_host, without_credentials
from pipeline.fetch.locations import Fetcher

_PATH = "api/opendata/monitor"
_MONITOR_HOSTS = (httpx.URL(MONITOR).host, "monitor.statnipokladna.cz")
_NAME_ENDINGS = {source: suffix for source, (_, suffix) in STATEMENTS.items()} | {LOANS: "FINSZU"}


def on_source(address: str, source: str) -> str | None:
    """The address as the source's own, or None if it leads elsewhere. `source` is MONITOR's address or a mirror's."""
    try:
        root = httpx.URL(f"{source.rstrip('/')}/")
        url = root.join(_PATH).join(address)
        if url.host in _MONITOR_HOSTS and url.port is None:
            # A mirror's copy of the catalogue still names MONITOR, and the mirror has the same paths.
            return f"{root}{url.raw_path.decode().lstrip('/')}"
        return str(root.copy_with(raw_path=url.raw_path)) if is_same_host(url, root) else None
    except (httpx.InvalidURL, ValueError):
        return None


def _list(content: Any, key: str) -> list[Any]:
    found = content.get(key) if isinstance(content, dict) else None
    return found if isinstance(found, list) else []


def _csv_address(distribution: Any) -> str | None:
    if not isinstance(distribution, dict) or not str(distribution.get("formát", "CSV")).upper().endswith("CSV"):
        return None
    address = distribution.get("soubor_ke_stažení")
    return address if isinstance(address, str) else None


class Catalogue:
    """It is read once, when it is first needed. Whatever is wrong with it, it only finds nothing."""

    def __init__(self, folder: DataFolder, source: str, warn: Callable[[str], None]) -> None:
        self._source = source
        self._warn = warn
        self.fetcher = Fetcher(folder, only_host=source)
        """For all that it leads to. Its failures and bans do not count against the files that we know of."""

    def _read(self, url: str) -> Any:
        try:
            return json.loads(self.fetcher.downloader.get_small(url, limits.DESCRIPTION_BYTES) or b"")
        except InputError as error:
            self._warn(f"The source's catalogue is passed over. {error}")
        except (ValueError, RecursionError):
            pass  # There is none, or a web page in its place.
        return None

    @cached_property
    def _data_sets(self) -> list[str]:
        listed = _list(self._read(f"{self._source.rstrip('/')}/{_PATH}"), "datová_sada")
        return list(dict.fromkeys(address for address in listed if isinstance(address, str)))

    def _followed(self, address: str, slot: Slot) -> str | None:
        url = on_source(address, self._source)
        if url is None:
            self._warn(
                f"The catalogue has {slot} at {quoted(address, 200)}. That is another host, and is not followed."
            )
        return url

    def locations(self, slot: Slot) -> Iterator[str]:
        """Where the period's file may be. FINMMC and ROZV_KONS are other statements, so the name must end there."""
        name = rf".*/{slot.year}_{slot.month:02}_Data_CSUIS_{_NAME_ENDINGS[slot.source]}(_?20[0-9]{{2}})?/?"
        for data_set in self._data_sets:
            url = self._followed(data_set, slot) if re.fullmatch(name, data_set, re.IGNORECASE) else None
            if url is None:
                continue
            for entry in _list(self._read(url), "distribuce"):
                address = _csv_address(entry)
                file = self._followed(address, slot) if address else None
                if file:
                    if not file.lower().endswith(".zip"):
                        yield f"{file}.zip"  # The catalogue sometimes leaves it out.
                    yield file
                    # Only a caller that found nothing asks on.
                    self._warn(f"The catalogue has {slot} at {without_credentials(file)}, and no file is there.")
