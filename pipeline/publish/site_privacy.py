"""Keeping data folders out of the site, where anyone could download their files as filed."""

import os
from pathlib import Path

from pipeline.core.folder import DataFolder
from pipeline.errors import UsageError
from pipeline.publish.site_folder import RECORD, entries


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))  # `resolve` raises for links that lead in a circle.


def _is_reached_through(path: Path, folder: Path) -> bool:
    """Whether it lies in the folder, or its way there leads through a link that does."""
    as_given = Path(os.path.normpath(path.absolute()))
    return any(_real(step).is_relative_to(folder) for step in (path, as_given, *as_given.parents))


def _exposes_data(path: Path, folder: DataFolder) -> bool:
    """Whether an entry of the site is a data folder, or a link to ours or into the private part of any."""
    if not path.is_symlink():
        return path.is_dir() and DataFolder.at(path).is_ours
    target = _real(path)
    around = [other for other in map(DataFolder.at, (target, *target.parents)) if other.is_ours]
    private = [_real(part) for one in (folder, *around) for part in one.private_folders]
    return any(part.is_relative_to(target) or target.is_relative_to(part) for part in private)


def refuse_data_in_site(site: Path, folder: DataFolder) -> None:
    """A site inside the data folder is fine."""
    site = _real(site)
    found = [path for path in (folder.root, *folder.private_folders) if _is_reached_through(path, site)]
    # Any other folder is not replaced, and may be of any size.
    if not found and (site / RECORD).exists():
        found = [path for path in entries(site) if _exposes_data(path, folder)]
    if found:
        raise UsageError(
            f"The site {site} would publish a data folder through {found[0]}, with private lenders' names in it. "
            "Move that out of the site, or give the site a folder of its own."
        )
