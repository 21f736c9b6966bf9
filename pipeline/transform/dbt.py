"""Running dbt from a copy of the project, because an installed package is read-only."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from pipeline.transform.plan import DBT_PARTS, dbt_fingerprint
from pipeline.errors import ObceError
from pipeline.core.files import remove, written_aside
from pipeline.core.folder import DBT_PROJECT, DataFolder

_KEPT_FROM_PARSING = ("manifest.json", "partial_parse.msgpack")
DBT = [sys.executable, "-m", "pipeline.transform.dbt_worker"]


def copy_project(target: Path) -> None:
    """Copy content only: the modes of a read-only installation must not follow."""
    for part in DBT_PARTS:
        for path in filter(Path.is_file, [DBT_PROJECT / part, *(DBT_PROJECT / part).rglob("*")]):
            copy = target / path.relative_to(DBT_PROJECT)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)


def parsed_project(folder: DataFolder) -> Path:
    """A copy of the project with its manifest in target/, made once for each state of the project."""
    cache = Path(os.environ.get("OBCE_CACHE_DIR") or folder.work).absolute() / "dbt"
    project = cache / dbt_fingerprint()
    if project.exists():
        return project
    try:
        with written_aside(project) as side:
            copy_project(side)
            places = ["--project-dir", ".", "--profiles-dir", ".", "--target-path", "target", "--log-path", "target"]
            result = subprocess.run([*DBT, "parse", *places], cwd=side, capture_output=True, text=True)
            if result.returncode:
                raise ObceError(f"dbt cannot parse the project:\n{(result.stdout + result.stderr).strip()[-2000:]}")
            for path in (side / "target").iterdir():
                if path.name not in _KEPT_FROM_PARSING:
                    remove(path)
    except OSError:
        # Another process, such as Dagster's code server, may have been quicker.
        if not project.exists():
            raise
    for old in cache.glob("[!.]*"):
        if old != project:
            remove(old)
    return project
