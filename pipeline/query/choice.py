"""Which warehouse to read. The commands and `open_warehouse` choose alike."""

import os
from collections.abc import Callable
from pathlib import Path

from pipeline.core.folder import DataFolder
from pipeline.core.paths import TO_PULL, local_path
from pipeline.errors import ObceError
from pipeline.snapshot.read import find_snapshot, is_demo, is_partial

DEMO_NOTICE = "this is the demo, and its obce are fictional. `obce refresh` gets real data."
_PARTIAL_NOTICE = "this snapshot holds only some tables or years. Standings, ceilings and outlooks need all."


def choose_warehouse(place: str | os.PathLike[str], notify: Callable[[str], None]) -> Path:
    """The warehouse file or the snapshot's folder that `place` is or holds."""
    path = local_path(place, TO_PULL)
    if snapshot := find_snapshot(path):
        if is_partial(snapshot):
            notify(_PARTIAL_NOTICE)
        return snapshot
    if path.is_file():
        return path
    folder = DataFolder.at(path)
    if folder.warehouse.exists():
        is_later = folder.pulled.is_dir() and folder.pulled.stat().st_mtime > folder.warehouse.stat().st_mtime
        if is_later and find_snapshot(folder.pulled):
            notify(f"this is the warehouse that was built here. A snapshot was pulled later, into {folder.pulled}.")
        return folder.warehouse
    if pulled := find_snapshot(folder.pulled):
        if is_demo(pulled):
            notify("the snapshot that was pulled is of the demo, and its obce are fictional.")
        return pulled
    if folder.demo.warehouse.exists():
        notify(DEMO_NOTICE)
        return folder.demo.warehouse
    missing = path if path.suffix == ".duckdb" else folder.warehouse
    raise ObceError(
        f"There is no warehouse at {missing}. Run `obce refresh`, `obce pull URL` for a site's data, or `obce demo`."
    )
