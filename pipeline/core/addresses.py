"""Addresses that a user gives: which can be used, and which may be published."""

import os
import re

from pipeline.core.catalog import is_url
from pipeline.errors import UsageError, has_unclear_password

PUBLIC_ADDRESS = (
    r"^(https?://(?:monitor\.statnipokladna\.(?:gov\.)?cz|(?:data\.)?csu\.gov\.cz|www\.czso\.cz)(?:/[^?#]*)?)(?:[?#]|$)"
)
"""At MONITOR or ČSÚ. Its group leaves out the query. Python and DuckDB read this pattern alike."""

_HOST_AND_PORT = re.compile(r"https?://([^/?#]*@)?(\[[^/?#@]*\]|[^/?#@:]+)(:[0-9]*)?([/?#]|$)", re.IGNORECASE)
_LIKE_AN_ADDRESS = re.compile(r"^\s*[A-Za-z][A-Za-z0-9+.-]+:[/\\]|:.*@|\?.*=", re.DOTALL)
"""With another scheme, a password or a query."""


def public_address(address: str, file_name: str) -> str:
    """Where a file came from, as readers may know it. A path or a private mirror is not theirs to see."""
    match = re.match(PUBLIC_ADDRESS, address)
    return match[1] if match else file_name


def require_clear_location(location: str, what: str) -> None:
    """Refuse a URL or path in which a secret could not be told from the rest. `what` names it in its place."""
    if is_url(location):
        if has_unclear_password(location) or not _HOST_AND_PORT.match(location):
            raise UsageError(
                f"{what} is an address without a clear host and port. It is not repeated, as it may hold a password. "
                "In a user's name or password write # as %23, / as %2F, ? as %3F and a space as %20. "
                "Write every @ but the one before the host as %40."
            )
        return
    is_local = location.startswith("file:///") or os.path.exists(os.path.expanduser(location))  # noqa: PTH110, PTH111
    if not is_local and _LIKE_AN_ADDRESS.search(location.removeprefix("file://")):
        raise UsageError(
            f"{what} is neither a file or folder that exists, nor an address that starts with http:// or https://. "
            "It is not repeated, as it may hold a password."
        )
