"""Fetching someone else's snapshot, in place of building a warehouse."""

import os
from pathlib import Path

from pipeline.core.folder import DataFolder
from pipeline.errors import ObceError, explain_failure


def pull(url: str, data_dir: str | os.PathLike[str] | None = None) -> Path:
    """Fetch the latest snapshot of the site at `url`, and return its folder. `open_warehouse` then opens it."""
    from pipeline.pulling.snapshot import pull_snapshot  # With httpx behind it, which reading does not need.

    try:
        return pull_snapshot(str(url), DataFolder.at(data_dir)).folder
    except OSError as error:
        raise ObceError(explain_failure(error)) from error
