"""File operations that leave either the old content or the new, whenever the process dies.

They keep to the rules of Windows too: a read-only file cannot be flushed, replaced or deleted, nor an open one moved.
"""

import errno
import hashlib
import json
import os
import re
import shutil
import stat
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pipeline.errors import FileInUseError

REPLACE_PAUSES_SECONDS = (0.1, 0.2, 0.4, 0.8, 1.5, 2.0)


def now() -> datetime:
    return datetime.now(UTC)


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def fingerprint(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()[:16]


def fingerprint_files(root: Path, paths: Iterable[Path]) -> str:
    """A hash of the files' content and of their names under `root`."""
    return fingerprint(sorted((path.relative_to(root).as_posix(), sha256_of(path)) for path in paths))


@contextmanager
def _writable(path: Path) -> Iterator[None]:
    """Lift the read-only mark of a file, if there is one, for the length of the block."""
    mode = path.stat().st_mode if path.is_file() and not path.is_symlink() else stat.S_IWUSR
    if mode & stat.S_IWUSR:
        yield
        return
    path.chmod(mode | stat.S_IWUSR)
    try:
        yield
    finally:
        with suppress(FileNotFoundError):
            path.chmod(mode)


def _sync(path: Path, flags: int) -> None:
    descriptor = os.open(path, flags)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def flush_to_disk(path: Path) -> None:
    if not path.is_dir():
        with _writable(path):
            _sync(path, os.O_RDWR)
        return
    try:
        _sync(path, os.O_RDONLY)
    except OSError as error:
        # Windows cannot open a folder, and some network disks cannot flush one.
        if error.errno not in (errno.EACCES, errno.EINVAL):
            raise


def remove(path: Path) -> None:
    """Remove a file, read-only or not, or as much of a folder as no other program holds."""
    if path.is_dir() and not path.is_symlink():
        with suppress(OSError):
            if not path.stat().st_mode & stat.S_IWUSR:
                path.chmod(stat.S_IRWXU)
        shutil.rmtree(path, ignore_errors=True)
        with suppress(OSError):
            for left in list(path.iterdir()):
                with suppress(OSError):
                    remove(left)
            path.rmdir()
        return
    try:
        path.unlink(missing_ok=True)
    except PermissionError:
        with _writable(path):
            path.unlink(missing_ok=True)


def _replace(source: Path, target: Path) -> None:
    try:
        source.replace(target)
    except PermissionError:
        mode = stat.S_IMODE(source.stat().st_mode)
        with _writable(target):
            source.replace(target)
        target.chmod(mode)


def replace_patiently(source: Path, target: Path) -> None:
    """Rename a file or folder, waiting a few seconds for a program that holds it or `target`. Else both stay."""
    for pause in (*REPLACE_PAUSES_SECONDS, 0):
        try:
            return _replace(source, target)
        except PermissionError:
            # No wait would mend these.
            if target.is_dir() or not all(os.access(path.parent, os.W_OK) for path in (source, target)):
                raise
        time.sleep(pause)
    raise FileInUseError(
        f"{target if target.exists() else source} is open in another program. Whoever is reading it, for example in "
        "Excel, DBeaver, DuckDB, R or Python, must close it. Then run the command again."
    )


@contextmanager
def written_aside(target: Path) -> Iterator[Path]:
    """Yield a side path for a file or folder, which takes the name `target` once the block has succeeded."""
    target.parent.mkdir(parents=True, exist_ok=True)
    side = target.with_name(f".{target.name}.{os.getpid()}.partial")
    remove(side)
    try:
        yield side
        for file in filter(Path.is_file, [side, *side.rglob("*")]):
            flush_to_disk(file)
        replace_patiently(side, target)
    finally:
        remove(side)


@contextmanager
def users_output(path: Path) -> Iterator[Path]:
    """Like `written_aside`, but a link is followed, and a device or a pipe is written to, never replaced."""
    if path.exists() and not path.is_file():
        yield path
    else:
        with written_aside(path.resolve()) as side:
            yield side


def _is_running(process_id: int) -> bool:
    import psutil  # Here, because it is rarely needed and every command loads this module.

    return process_id != os.getpid() and process_id in psutil.pids()


def remove_unfinished(folder: Path, depth: int = 1) -> None:
    """Remove what processes that have since died were writing aside in `folder`, down to `depth` levels."""
    for level in range(depth):
        for path in list(folder.glob("*/" * level + ".*.partial*")):
            writer = re.search(r"\.(\d+)\.partial", path.name)
            if not (writer and _is_running(int(writer[1]))):
                remove(path)


def write_json(path: Path, content: object) -> None:
    with written_aside(path) as side:
        side.write_text(json.dumps(content, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))
