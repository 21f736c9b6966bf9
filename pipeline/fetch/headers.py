"""What HTTP's headers say. A *validator* tells one version of a file from the next: an ETag, or else a date."""

from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime

import httpx

from pipeline.core.files import now

_DATED = "Last-Modified: "
"""In front of a validator that is a date."""
_SETTLED = timedelta(seconds=5)


def _http_date(text: str) -> datetime:
    """Of HTTP's three forms, asctime names no zone. All are in UTC."""
    moment = parsedate_to_datetime(text)
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def retry_after_seconds(header: str | None) -> float:
    if header is None:
        return 0
    try:
        if header.strip().isdigit():
            return int(header)
        return (_http_date(header) - now()).total_seconds()
    except (ValueError, TypeError):
        return 0


def encoding_of(response: httpx.Response) -> str:
    return str(response.headers.get("Content-Encoding") or "identity").lower()


def validator_of(response: httpx.Response) -> str | None:
    etag = response.headers.get("ETag")
    if etag and etag.isascii():
        return str(etag)
    try:
        modified = response.headers["Last-Modified"]
        age = _http_date(response.headers["Date"]) - _http_date(modified)
    except (KeyError, ValueError, TypeError):
        return None
    # A fresh date says nothing: MONITOR gives the time of the request, and a file can change twice in a second.
    return _DATED + modified if age >= _SETTLED and modified.isascii() else None


def only_if_changed(known: str | None) -> dict[str, str]:
    if not known or not known.isascii():
        return {}
    if known.startswith(_DATED):
        return {"If-Modified-Since": known.removeprefix(_DATED)}
    return {"If-None-Match": known}


def only_the_rest(offset: int, validator: str) -> dict[str, str]:
    return {"Range": f"bytes={offset}-", "If-Range": validator.removeprefix(_DATED)}


def was_replaced_by_older(response: httpx.Response, known: str | None) -> bool:
    """A server says "not modified since" of such a file too, and only its date gives it away."""
    if response.status_code != 304 or "If-Modified-Since" not in response.request.headers:
        return False
    modified = response.headers.get("Last-Modified")
    return bool(modified) and _DATED + modified != known
