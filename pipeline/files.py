"""File operations that leave either the old content or the new, whenever the process dies."""

import hashlib
import json
import os
import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any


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


def flush_to_disk(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path, ignore_errors=True)
    else:
        path.unlink(missing_ok=True)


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
        side.replace(target)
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
    if os.name != "posix":
        return False
    try:
        os.kill(process_id, 0)
    except ProcessLookupError:
        return False
    except PermissionError:
        pass
    return process_id != os.getpid()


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
