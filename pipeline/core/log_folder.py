"""logs/: a file for each run, and what dbt wrote in each failed build. Only the latest of either are kept."""

import re
from contextlib import suppress
from pathlib import Path

from pipeline.core.files import fingerprint, move, now, remove, remove_own_folder, remove_unfinished
from pipeline.core.folder import SNAPSHOT_NAME, DataFolder

LOGS_KEPT = 60
FAILED_BUILDS_KEPT = 3
_LOG = rf"{SNAPSHOT_NAME}-(refresh|load|demo|failure|dagster-[0-9a-f]{{16}})\.log"
_FAILED_BUILD = rf"{SNAPSHOT_NAME}-dbt"
_DBT_PARTS = ("dbt.log", "compiled", "run")


def _dated(folder: DataFolder, ending: str) -> Path:
    return folder.logs / f"{now():%Y-%m-%dT%H%M%S.%f}Z-{ending}"


def _ours(folder: DataFolder, pattern: str) -> list[Path]:
    """Newest first."""
    return sorted((path for path in folder.logs.iterdir() if re.fullmatch(pattern, path.name)), reverse=True)


def start_log(folder: DataFolder, command: str, run_id: str | None) -> Path:
    """A new file, or the one that an earlier step of the same Dagster run began."""
    ending = f"dagster-{fingerprint(run_id)}.log" if run_id else f"{command}.log"
    earlier = _ours(folder, _LOG)
    if run_id and (begun := [path for path in earlier if path.name.endswith(ending)]):
        return begun[0]
    for old in earlier[LOGS_KEPT - 1 :]:
        with suppress(OSError):
            remove(old)
    path = _dated(folder, ending)
    path.touch()
    return path


def keep_failed_build(folder: DataFolder, target: Path) -> Path:
    """Move dbt's log and SQL out of its target folder, and return their place."""
    remove_unfinished(folder.logs, _FAILED_BUILD)
    for old in _ours(folder, _FAILED_BUILD)[FAILED_BUILDS_KEPT - 1 :]:
        remove_own_folder(old, _DBT_PARTS)
    kept = _dated(folder, "dbt")
    kept.mkdir()
    for name in _DBT_PARTS:
        if (target / name).exists():
            move(target / name, kept / name)
    return kept
