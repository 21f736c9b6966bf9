"""Running dbt on a data folder. Nothing is written into the project, because an installed package is read-only."""

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from contextlib import closing, suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pipeline.core.files import fingerprint, fingerprint_files, remove, remove_unfinished, written_aside
from pipeline.core.folder import DBT_PROJECT, DataFolder
from pipeline.errors import ObceError

_PARTS = ("dbt_project.yml", "profiles.yml", "macros", "models", "seeds", "tests")
_MANIFEST, _PARTIAL_PARSE = "manifest.json", "partial_parse.msgpack"
# Models run side by side, and one that ends would lift the limit on the other's BLAS threads.
_SETTINGS = {"OBCE_DATA_DIR": ".", "OBCE_DBT_REFRESH": "1", "PYTHONUTF8": "1", "OPENBLAS_NUM_THREADS": "1"}
_QUIET = ["--log-level", "none", "--log-level-file", "none"]


@cache
def project_fingerprint() -> str:
    paths = (path for part in _PARTS for path in [DBT_PROJECT / part, *(DBT_PROJECT / part).rglob("*")])
    libraries = [version(name) for name in ("dbt-core", "dbt-duckdb")]
    return fingerprint(fingerprint_files(DBT_PROJECT, filter(Path.is_file, paths)), libraries)


def _cache(folder: DataFolder) -> Path:
    """The parsed project. It holds the project's own path."""
    root = Path(os.environ.get("OBCE_CACHE_DIR") or folder.work).expanduser().absolute() / "obce-dbt"
    return root / f"parsed-{fingerprint(project_fingerprint(), DBT_PROJECT)}"


class Dbt:
    """One dbt process for one command. dbt needs seconds to start, so `start` can be called well ahead."""

    def __init__(self, folder: DataFolder) -> None:
        self._folder, self._cache = folder, _cache(folder)
        self._target = self._cache.with_name(f".target.{os.getpid()}.partial{id(self)}")
        self._process: subprocess.Popen[str] | None = None
        self._is_ready = False

    def start(self) -> None:
        if self._process:
            return
        remove_unfinished(self._cache.parent)
        for place in (self._target, self._folder.database_root):
            place.mkdir(parents=True, exist_ok=True)
        with suppress(FileNotFoundError):
            shutil.copyfile(self._cache / _PARTIAL_PARSE, self._target / _PARTIAL_PARSE)
        places = ["--project-dir", DBT_PROJECT, "--profiles-dir", DBT_PROJECT]
        places += ["--target-path", self._target, "--log-path", self._target]
        # The user's own dbt settings must not reach this build. A relative data folder keeps the parsed project valid.
        environment = {name: value for name, value in os.environ.items() if not name.upper().startswith("DBT_")}
        with (self._target / "stderr").open("wb") as log:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "pipeline.transform.dbt_worker", *map(str, places), *_QUIET],
                cwd=self._folder.database_root,
                env=environment | _SETTINGS,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )

    def close(self) -> None:
        if self._process:
            with suppress(OSError), self._process as process:
                process.kill()
            self._process, self._is_ready = None, False
        remove(self._target)

    def _answer(self, advance: Callable[[], None] = lambda: None) -> dict[str, Any]:
        assert self._process and self._process.stdout
        for line in self._process.stdout:
            answer: dict[str, Any] = json.loads(line) if line.startswith("{") else {}
            if answer.get("error"):
                raise ObceError(f"dbt failed, so nothing is published:\n{answer['error'][:3000]}")
            if "error" in answer:
                return answer
            advance()
        log = (self._target / "stderr").read_text(encoding="utf-8", errors="replace").strip().rpartition("\n")[2]
        raise ObceError(f"dbt ended early, with code {self._process.wait()}, so nothing is published. {log}".strip())

    def _await_parsing(self) -> None:
        self.start()
        if not self._is_ready:
            self._answer()
            self._is_ready = True

    def manifest(self) -> Path:
        if not self._cache.exists():
            self._await_parsing()
            try:
                with written_aside(self._cache) as side:
                    side.mkdir()
                    for name in (_MANIFEST, _PARTIAL_PARSE):
                        shutil.copyfile(self._target / name, side / name)
            except OSError:
                # Another process, such as Dagster's code server, may have been quicker.
                if not self._cache.exists():
                    raise
            for old in self._cache.parent.iterdir():
                if old != self._cache and re.fullmatch(r"parsed-[0-9a-f]{16}", old.name):
                    remove(old)
        return self._cache / _MANIFEST

    def run(self, arguments: list[str], advance: Callable[[], None]) -> dict[str, tuple[str, str | None, float]]:
        """Each node's status, message and seconds. The working database is free again on return."""
        self._await_parsing()
        assert self._process and self._process.stdin
        try:
            with suppress(OSError):  # A dead worker shows in its answer.
                print(json.dumps(arguments), file=self._process.stdin, flush=True)
            results: dict[str, tuple[str, str | None, float]] = self._answer(advance)["results"]
            self._process.wait()
            return results
        finally:
            self.close()


def manifest_path(folder: DataFolder) -> Path:
    with closing(Dbt(folder)) as dbt:
        return dbt.manifest()


def run_for_user(folder: DataFolder, arguments: list[str]) -> int:
    """dbt's own command line, with the user's settings, on this folder."""
    target = folder.work / "dbt-target"
    defaults = {"PROJECT_DIR": DBT_PROJECT, "PROFILES_DIR": DBT_PROJECT, "TARGET_PATH": target, "LOG_PATH": target}
    environment = os.environ | {f"DBT_{name}": str(path) for name, path in defaults.items()}
    command = [sys.executable, "-P", "-c", "from dbt.cli.main import cli; cli(prog_name='obce dbt')", *arguments]
    return subprocess.run(command, env=environment | {"OBCE_DATA_DIR": str(folder.database_root)}).returncode
