"""HTTP downloads: conditional, resumable, patient and bounded."""

import os
import time
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from pathlib import Path

import httpx
import tenacity

from pipeline import limits
from pipeline.errors import InputError
from pipeline.files import fingerprint, now, remove
from pipeline.sources.catalog import CSU, MONITOR

ATTEMPTS = 5
LONGEST_WAIT_SECONDS = 300
LIVE_PAUSE_SECONDS = 1.0
_FAILURES_BEFORE_GIVING_UP_ON_A_HOST = 3
_WORTH_A_RETRY = {408, 429, 500, 502, 503, 504}
_ABSENT = {404, 410}


@dataclass(frozen=True)
class Answer:
    """`path` is None where the file is still the one with the known ETag."""

    path: Path | None
    etag: str | None


class _TransientError(Exception):
    def __init__(self, cause: str, retry_after: float = 0) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


def without_credentials(url: str) -> str:
    try:
        return str(httpx.URL(url).copy_with(userinfo=b""))
    except httpx.InvalidURL:
        return url


def retry_after_seconds(header: str | None) -> float:
    if header is None:
        return 0
    try:
        return int(header) if header.strip().isdigit() else (parsedate_to_datetime(header) - now()).total_seconds()
    except (ValueError, TypeError):
        return 0


def too_large(file: str) -> InputError:
    return InputError(file, f"is larger than the limit of {limits.size_text(limits.DOWNLOAD_BYTES)} for a download")


class Downloader:
    def __init__(self, partials: Path, paused_hosts: tuple[str, ...] = (MONITOR, CSU)) -> None:
        self._partials = partials
        self._paused_hosts = {httpx.URL(host).host for host in paused_hosts}
        self._backoff = tenacity.wait_exponential(multiplier=float(os.environ.get("OBCE_BACKOFF_SECONDS", 1)))
        self._client = httpx.Client(
            follow_redirects=True,
            timeout=float(os.environ.get("OBCE_TIMEOUT_SECONDS", 60)),
            headers={"User-Agent": f"obec-health/{version('obec-health')}"},
        )
        self._failures_in_a_row: dict[str, int] = {}

    def close(self) -> None:
        self._client.close()

    def get(self, url: str, known_etag: str | None) -> Answer | None:
        """Download `url` unless it is unchanged. None if the server does not have it."""
        shown = without_credentials(url)
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception(self._is_worth_a_retry),
            stop=tenacity.stop_after_attempt(ATTEMPTS),
            wait=self._wait,
            reraise=True,
        )
        try:
            host = httpx.URL(url).host
            failures = self._failures_in_a_row.get(host, 0)
            if failures >= _FAILURES_BEFORE_GIVING_UP_ON_A_HOST:
                raise InputError(shown, f"was not tried, because {failures} files in a row failed on this server")
            if host in self._paused_hosts and host in self._failures_in_a_row:
                time.sleep(LIVE_PAUSE_SECONDS)
            self._failures_in_a_row[host] = 0
            return retrying(self._attempt, url, known_etag)
        except _TransientError as error:
            # A cut download is one file's trouble. No answer at all is the server's.
            self._failures_in_a_row[host] = 0 if self._partial(url).exists() else failures + 1
            raise InputError(shown, f"could not be downloaded: {error}") from None
        except (httpx.HTTPError, httpx.InvalidURL) as error:
            raise InputError(shown, f"could not be downloaded: {error}") from None

    @staticmethod
    def _is_worth_a_retry(error: BaseException) -> bool:
        return isinstance(error, _TransientError) and error.retry_after <= LONGEST_WAIT_SECONDS

    def _wait(self, state: tenacity.RetryCallState) -> float:
        error = state.outcome and state.outcome.exception()
        return max(self._backoff(state), error.retry_after if isinstance(error, _TransientError) else 0)

    def _partial(self, url: str) -> Path:
        return self._partials / fingerprint(url)

    def _attempt(self, url: str, known_etag: str | None) -> Answer | None:
        partial = self._partial(url)
        tag = partial.with_suffix(".etag")
        offset = partial.stat().st_size if partial.exists() and tag.exists() else 0
        headers = {"Accept-Encoding": "gzip"} | ({"If-None-Match": known_etag} if known_etag else {})
        if offset:
            headers |= {"Range": f"bytes={offset}-", "If-Range": tag.read_text(), "Accept-Encoding": "identity"}
        try:
            with self._client.stream("GET", url, headers=headers) as response:
                status, etag = response.status_code, response.headers.get("ETag")
                if status in _WORTH_A_RETRY:
                    wait = retry_after_seconds(response.headers.get("Retry-After"))
                    raise _TransientError(f"HTTP {status}" + (f", retry after {wait:.0f} s" if wait else ""), wait)
                continues = response.headers.get("Content-Range", "").startswith(f"bytes {offset}-")
                if not (status == 206 and offset and continues and etag in (None, tag.read_text())):
                    remove(tag)
                    remove(partial)
                    if status in (206, 416):
                        raise _TransientError("the server did not resume where the download was cut")
                if status in _ABSENT or status == 304:
                    return None if status in _ABSENT else Answer(None, known_etag)
                if status not in (200, 206):
                    raise InputError(without_credentials(url), f"the server answered HTTP {status}")
                self._save(response, partial, tag, without_credentials(url))
        except (httpx.TimeoutException, httpx.NetworkError, httpx.RemoteProtocolError, httpx.DecodingError) as error:
            raise _TransientError(f"{type(error).__name__}: {error}") from None
        etag = tag.read_text() if tag.exists() else etag
        remove(tag)
        return Answer(partial, etag)

    def _save(self, response: httpx.Response, partial: Path, tag: Path, shown: str) -> None:
        self._partials.mkdir(parents=True, exist_ok=True)
        etag, length = response.headers.get("ETag", "W/"), response.headers.get("Content-Length", "")
        if length.isdigit() and int(length) > limits.DOWNLOAD_BYTES:
            raise too_large(shown)
        # Only the plain bytes of a strongly tagged file can be continued.
        if not etag.startswith("W/") and "Content-Encoding" not in response.headers:
            tag.write_text(etag)
        with partial.open("ab") as file:
            for block in response.iter_bytes():
                file.write(block)
                if file.tell() > limits.DOWNLOAD_BYTES:
                    remove(tag)
                    remove(partial)
                    raise too_large(shown)
