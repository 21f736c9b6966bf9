"""A path as a user gave it."""

import os
import re
from pathlib import Path

from pipeline.errors import UsageError

# One slash is enough, since pathlib drops the second. One letter would be a drive on Windows.
_ADDRESS = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:[/\\]")
TO_WRITE = "Give a path on this machine, and upload the result with the storage's own tool, such as rclone"
TO_PULL = "Fetch a site's snapshot with `obce pull URL` or `pipeline.pull`, and then read without naming it"
TO_READ = "Download it first, and give the copy's path"


def local_path(given: str | os.PathLike[str], advice: str) -> Path:
    """Taken for a path, `s3://bucket` would become a folder named `s3:`, and `~/out` one named `~`."""
    text = os.fspath(given)
    if address := _ADDRESS.match(text):
        # Only its start is repeated, as the rest may hold a password.
        raise UsageError(f"{address[0]}/… is an address, and only local files and folders can be used. {advice}.")
    return Path(os.path.expanduser(text))  # noqa: PTH111 - pathlib raises for a name such as `~$plan.xlsx`.
