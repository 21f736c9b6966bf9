"""Fetching someone else's snapshot, in place of building a warehouse."""

import os
import warnings
from pathlib import Path

from pipeline.core.folder import DataFolder
from pipeline.errors import ObceError, ObceWarning, explain_failure


def pull(url: str, data_dir: str | os.PathLike[str] | None = None) -> Path:
    """Fetch the latest snapshot of the site at `url`, and return its folder. `open_warehouse` then opens it."""
    from pipeline.pulling.snapshot import pull_snapshot  # With httpx behind it, which reading does not need.

    try:
        pulled = pull_snapshot(str(url), DataFolder.at(data_dir))
    except OSError as error:
        raise ObceError(explain_failure(error)) from error
    for notice in pulled.notices:
        warnings.warn(notice, ObceWarning, stacklevel=2)
    return pulled.folder
