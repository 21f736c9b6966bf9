"""HTTP downloads: conditional, resumable, patient and bounded."""

import re
import ssl
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from pathlib import Path

import httpx

from pipeline.core import limits
from pipeline.core.catalog import CSU, MONITOR
from pipeline.core.files import fingerprint, now, read_json, remove, write_json
from pipeline.errors import InputError, quoted
from pipeline.fetch.http_client import CONNECTION_ERRORS, open_client, proxy_for, seconds_setting

ATTEMPTS = 5
"""In a row that gained nothing."""
LONGEST_WAIT_SECONDS = 300
LIVE_PAUSE_SECONDS = 1.0
_LONGEST_BAN_SECONDS = 30 * 86_400
_FAILURES_BEFORE_GIVING_UP_ON_A_HOST = 3
_WORTH_A_RETRY = {407, 408, 429, *range(500, 600)}
_FORBIDDEN = {401, 403}
_ABSENT = {404, 410}
_DATED = "Last-Modified: "
_SETTLED = timedelta(seconds=5)


@dataclass(frozen=True)
class Answer:
    """`path` is None where the file is still the known one. `etag` is opaque: an ETag, or else a date."""

    path: Path | None
    etag: str | None


class TransientInputError(InputError):
    """A download failed in a way that a later run may not meet."""


class _TransientError(Exception):
    def __init__(self, cause: str, retry_after: float = 0) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


class _RefusalError(Exception):
    """The server will have nothing to do with us, or we with it."""


class _ForbiddenError(_RefusalError):
    """HTTP 403, which is also how S3 and its like say that a file is not there."""


def without_credentials(url: str) -> str:
    try:
        return str(httpx.URL(url).copy_with(userinfo=b""))
    except httpx.InvalidURL:
        return url


def _http_date(text: str) -> datetime:
    """Of HTTP's three forms, asctime names no zone. All are in UTC."""
    moment = parsedate_to_datetime(text)
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def retry_after_seconds(header: str | None) -> float:
    if header is None:
        return 0
    try:
        return int(header) if header.strip().isdigit() else (_http_date(header) - now()).total_seconds()
    except (ValueError, TypeError):
        return 0


def too_large(file: str, most_bytes: int) -> InputError:
    return InputError(file, f"is larger than the limit of {limits.size_text(most_bytes)} for this download")


def _validator(headers: httpx.Headers) -> str | None:
    """What tells this version of a file from the next."""
    if (etag := headers.get("ETag")) and etag.isascii():
        return str(etag)
    try:
        modified = headers["Last-Modified"]
        age = _http_date(headers["Date"]) - _http_date(modified)
    except (KeyError, ValueError, TypeError):
        return None
    # A fresh date says nothing: MONITOR gives the time of the request, and a file can change twice in a second.
    return _DATED + modified if age >= _SETTLED and modified.isascii() else None


def _encoding(response: httpx.Response) -> str:
    return str(response.headers.get("Content-Encoding") or "identity").lower()


def _gunzipped(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """httpx would pass a stream without its end as whole, and unpack a block of any size at once."""
    member = zlib.decompressobj(zlib.MAX_WBITS | 16)
    for block in blocks:
        while block:
            if member.eof:
                member = zlib.decompressobj(zlib.MAX_WBITS | 16)
            yield member.decompress(block, limits.MIB)
            block = member.unused_data if member.eof else member.unconsumed_tail
    if not member.eof:
        raise _TransientError("the gzip stream lacks its end")


@dataclass(frozen=True)
class _Partial:
    """The first bytes of a file, unpacked, and beside them the validator under which they can be continued."""

    path: Path
    most_bytes: int

    @property
    def _tag(self) -> Path:
        return self.path.with_suffix(".etag")

    @property
    def validator(self) -> str | None:
        tag = self._tag.read_bytes() if self._tag.exists() else b""
        return tag.decode() if tag and tag.isascii() else None

    @property
    def offset(self) -> int:
        return self.path.stat().st_size if self.path.exists() and self.validator else 0

    def discard(self) -> None:
        remove(self._tag)
        remove(self.path)

    def start(self, validator: str | None) -> None:
        self.discard()
        self.path.parent.mkdir(parents=True, exist_ok=True)
        self.path.touch()
        if validator and not validator.startswith("W/"):
            self._tag.write_bytes(validator.encode())

    def append(self, response: httpx.Response, total: int | None, shown: str) -> None:
        if (encoding := _encoding(response)) not in ("identity", "gzip", "x-gzip"):
            raise InputError(shown, f"came in the encoding {quoted(encoding)}, which was not asked for")
        length = response.headers.get("Content-Length", "")
        size = total or (int(length) if length.isdecimal() else 0)
        if size <= self.most_bytes:
            with self.path.open("ab") as file:
                for block in response.iter_raw() if encoding == "identity" else _gunzipped(response.iter_raw()):
                    file.write(block)
                    if file.tell() > self.most_bytes:
                        break
                size = file.tell()
        if size > self.most_bytes:
            self.discard()
            raise too_large(shown, self.most_bytes)
        if total is not None and size != total:
            if size > total:
                self.discard()
            raise _TransientError(f"the server sent {size:,} of {total:,} bytes")
        remove(self._tag)

    def total_if_continued_by(self, response: httpx.Response) -> int:
        span = re.fullmatch(r"bytes (\d{1,18})-\d+/(\d{1,18})", response.headers.get("Content-Range", ""))
        is_same = _validator(response.headers) in (None, self.validator) and _encoding(response) == "identity"
        if response.status_code == 206 and span and int(span[1]) == self.offset and is_same:
            return int(span[2])
        self.discard()
        raise _TransientError("the server did not resume where the download was cut")


@dataclass
class _Host:
    ban: Path
    """Holds the end of a long Retry-After, for later processes too."""
    pause: float
    next_pause: float = 0
    failures: int = 0
    failure_kind: type[InputError] = InputError
    forbids_missing_files: bool | None = None

    def require_open(self, shown: str) -> None:
        try:
            until = datetime.fromisoformat(read_json(self.ban)["until"])
            is_banned = until > now()
        except (FileNotFoundError, ValueError, KeyError, TypeError):
            is_banned = False
        if is_banned:
            cause = f"the server asked to be left alone until {until:%Y-%m-%d %H:%M} UTC (noted in {self.ban})"
            raise InputError(shown, f"was not tried, because {cause}")
        if self.failures >= _FAILURES_BEFORE_GIVING_UP_ON_A_HOST:
            cause = f"{self.failures} files in a row failed on this server"
            raise self.failure_kind(shown, f"was not tried, because {cause}")


class Downloader:
    def __init__(
        self, partials: Path, paused_hosts: tuple[str, ...] = (MONITOR, CSU), only_host: str | None = None
    ) -> None:
        """With `only_host`, which is an address on it, a redirect to any other host is refused."""
        self._partials = partials
        self._paused_hosts = {httpx.URL(host).host for host in paused_hosts}
        self._backoff = seconds_setting("OBCE_BACKOFF_SECONDS", 1)
        self._client = open_client()
        if only_host:
            self._client.event_hooks = {"request": [lambda request: _require_host(request.url, only_host)]}
        self._hosts: dict[bytes, _Host] = {}

    def close(self) -> None:
        self._client.close()

    def get(
        self, url: str, known_etag: str | None, may_be_missing: bool = False, most_bytes: int | None = None
    ) -> Answer | None:
        """Download `url` unless it is unchanged. None if the server does not have it.

        With `may_be_missing`, HTTP 403 counts as that too, on a server that answers so for every missing file.
        """
        shown = without_credentials(url)
        partial = _Partial(self._partials / fingerprint(url), most_bytes or limits.DOWNLOAD_BYTES)
        try:
            host = self._host(httpx.URL(url))
        except httpx.InvalidURL as error:
            raise InputError(shown, f"could not be downloaded: {error}") from None
        host.require_open(shown)
        time.sleep(host.next_pause)
        failures, offset = host.failures, partial.offset
        host.failures, host.next_pause = 0, host.pause
        try:
            return self._persist(url, known_etag, partial, host)
        except (_TransientError, _RefusalError, httpx.HTTPError, httpx.InvalidURL) as error:
            if isinstance(error, _ForbiddenError) and may_be_missing and self._forbids_missing_files(url, host):
                return None
            kind: type[InputError] = InputError
            if isinstance(error, _TransientError) and error.retry_after > LONGEST_WAIT_SECONDS:
                write_json(host.ban, {"until": (now() + timedelta(seconds=error.retry_after)).isoformat()})
            elif isinstance(error, _TransientError):
                kind, host.next_pause = TransientInputError, max(host.pause, error.retry_after)
            # A download that made headway is one file's trouble. No answer at all is the server's.
            if partial.offset <= offset:
                host.failures, host.failure_kind = failures + 1, kind
            route = f" through the proxy {proxy}" if (proxy := proxy_for(url)) else ""
            raise kind(shown, f"could not be downloaded{route}: {error}") from None

    def get_small(self, url: str, most_bytes: int) -> bytes | None:
        """The content of a file that a server need not have."""
        answer = self.get(url, None, may_be_missing=True, most_bytes=most_bytes)
        if answer is None or answer.path is None:
            return None
        content = answer.path.read_bytes()
        remove(answer.path)
        return content

    def _forbids_missing_files(self, url: str, host: _Host) -> bool:
        """Found out once, by asking for a name that no mirror has."""
        if host.forbids_missing_files is None:
            sibling = httpx.URL(url).join("no-such-file.zip")
            with (
                suppress(httpx.HTTPError, _RefusalError, *CONNECTION_ERRORS),
                self._client.stream("GET", sibling) as response,
            ):
                host.forbids_missing_files = response.status_code == 403
        return bool(host.forbids_missing_files)

    def _host(self, url: httpx.URL) -> _Host:
        ban = self._partials / f"retry-after-{fingerprint(url.netloc)}.json"
        return self._hosts.setdefault(url.netloc, _Host(ban, LIVE_PAUSE_SECONDS * (url.host in self._paused_hosts)))

    def _persist(self, url: str, known: str | None, partial: _Partial, host: _Host) -> Answer | None:
        fruitless, furthest = 0, partial.offset
        while True:
            before = partial.offset
            try:
                return self._attempt(url, known, partial)
            except _TransientError as error:
                # Ground won a second time does not clear the count, or a server that keeps starting over never ends.
                if partial.offset > furthest:
                    fruitless, furthest = 0, partial.offset
                elif not partial.offset > before > 0:
                    fruitless += 1
                if fruitless >= ATTEMPTS or error.retry_after > LONGEST_WAIT_SECONDS:
                    raise
                backoff = self._backoff * 2 ** (fruitless - 1) if fruitless else host.pause
                time.sleep(max(backoff, error.retry_after))

    def _attempt(self, url: str, known: str | None, partial: _Partial) -> Answer | None:
        # Only plain bytes can be continued, so a file that was cut once is not asked for in gzip again.
        headers = {"Accept-Encoding": "identity" if partial.path.exists() else "gzip"}
        if known and known.isascii():
            headers["If-Modified-Since" if known.startswith(_DATED) else "If-None-Match"] = known.removeprefix(_DATED)
        if partial.offset and partial.validator:
            headers |= {"Range": f"bytes={partial.offset}-", "If-Range": partial.validator.removeprefix(_DATED)}
        try:
            with self._client.stream("GET", url, headers=headers) as response:
                modified = _DATED + response.headers.get("Last-Modified", "")
                is_redated = "If-Modified-Since" in headers and modified not in (_DATED, known)
                if not (response.status_code == 304 and is_redated):
                    return _receive(response, known, partial, without_credentials(url))
        except zlib.error as error:
            partial.start(None)
            raise _TransientError(f"the gzip stream is damaged ({error})") from None
        except CONNECTION_ERRORS as error:
            if _is_about_a_certificate(error):
                advice = "Add its authority to the system's certificates, or name a file that holds it in SSL_CERT_FILE"
                raise _RefusalError(f"the server's certificate is not trusted ({error}). {advice}") from None
            raise _TransientError(f"{type(error).__name__}: {error}") from None
        # "Not modified since" is also the answer for a file that was replaced by an older one.
        return self._attempt(url, None, partial)


def is_same_host(url: httpx.URL, other: httpx.URL) -> bool:
    return (url.scheme, url.host, url.port) == (other.scheme, other.host, other.port)


def _require_host(url: httpx.URL, address: str) -> None:
    if not is_same_host(url, httpx.URL(address)):
        raise _RefusalError(f"it leads to another host, {url.netloc.decode()}")


def _is_about_a_certificate(error: BaseException | None) -> bool:
    while error and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return error is not None


def _receive(response: httpx.Response, known: str | None, partial: _Partial, shown: str) -> Answer | None:
    status = response.status_code
    wait = max(0, min(retry_after_seconds(response.headers.get("Retry-After")), _LONGEST_BAN_SECONDS))
    if status in _WORTH_A_RETRY or (status in _FORBIDDEN and wait > LONGEST_WAIT_SECONDS):
        raise _TransientError(f"HTTP {status}" + (f", retry after {wait:.0f} s" if wait else ""), wait)
    if status == 403:
        raise _ForbiddenError("the server answered HTTP 403")
    if status in _FORBIDDEN:
        raise _RefusalError(f"the server answered HTTP {status}")
    if status in _ABSENT or (status == 304 and known):
        partial.discard()
        return None if status in _ABSENT else Answer(None, known)
    if status == 200:
        validator, total = _validator(response.headers), None
        partial.start(validator)
    elif status in (206, 416):
        validator, total = partial.validator, partial.total_if_continued_by(response)
    else:
        raise InputError(shown, f"the server answered HTTP {status}")
    partial.append(response, total, shown)
    return Answer(partial.path, validator)
