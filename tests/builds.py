"""Folders that take long to make. Test processes share them, and later runs reuse them while nothing has changed."""

import inspect
from datetime import date
from importlib.metadata import distributions
from pathlib import Path

from filelock import FileLock

from pipeline.core.files import fingerprint, remove
from tests.support import ROOT

REPORT_CODE = ROOT / "pipeline/report"
_NOT_RUN_BY_A_BUILD = ("report", "assets")
_WRITTEN_BY_PLAIN_DBT = ("target", "logs", ".user.yml")


def _state_of(paths):
    files = [one for path in paths for one in (path, *path.rglob("*")) if one.is_file() and one.suffix != ".pyc"]
    return [(file, file.stat().st_size, file.stat().st_mtime_ns) for file in sorted(files)]


def _what_every_build_rests_on():
    paths = [
        *(path for path in (ROOT / "pipeline").iterdir() if path.name not in _NOT_RUN_BY_A_BUILD),
        *(path for path in (ROOT / "dbt_project").iterdir() if path.name not in _WRITTEN_BY_PLAIN_DBT),
        *(path for path in (ROOT / "tests").glob("*.py") if not path.name.startswith("test_")),
        *(ROOT / name for name in ("sql", "docs/examples", "tests/published")),
    ]
    libraries = {f"{one.name} {one.version}" for one in distributions()}
    # The date decides which periods are asked for, and which are overdue.
    return fingerprint(_state_of(paths), sorted(libraries), date.today())


class Builds:
    def __init__(self, root):
        self._root = root
        self._common = _what_every_build_rests_on()

    def once(self, name, make, also_reads=()):
        """The folder that `make` has filled. Tests must not change it."""
        folder, done = self._root / name, self._root / f"{name}.done"
        made_from = fingerprint(self._common, _state_of([Path(inspect.getfile(make)), *also_reads]))
        with FileLock(self._root / f"{name}.lock"):
            if not (done.exists() and done.read_text() == made_from):
                remove(done)
                remove(folder)
                folder.mkdir()
                make(folder)
                done.write_text(made_from)
        return folder
