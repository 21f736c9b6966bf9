"""The working database, and beside it the record of the one build that it holds.

The database starts empty for each recipe, so whatever is in it follows from that recipe. The record has the file's
checksum. After any write that is not ours, any damage, or a dbt that was killed, it no longer fits, and nothing of
that build is published.
"""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import duckdb

from pipeline.core.database import Connection, open_for_writing
from pipeline.core.files import remove, sha256_of, write_json
from pipeline.core.folder import DataFolder
from pipeline.core.records import MalformedError, parse_record
from pipeline.errors import BusyError
from pipeline.transform.project import Project
from pipeline.transform.recipe import Recipe

_STORAGE_VERSION = "v1.4.0"
"""It writes text a quarter quicker than that of the published file."""


@dataclass(frozen=True)
class Build:
    recipe: Recipe
    landed_at: datetime
    done: frozenset[str] = frozenset()
    """dbt's ids of the seeds and models that are built, and of the tests that have passed."""
    warned: frozenset[str] = frozenset()
    """Those of the tests that passed with a warning."""

    def still_to_do(self, project: Project) -> list[str]:
        return sorted(name for node_id, name in project.nodes.items() if node_id not in self.done)


@dataclass(frozen=True)
class _Record:
    """build.json, as `record_build` writes it."""

    recipe: str
    landed_at: datetime
    done: frozenset[str]
    warned: frozenset[str]
    place: str
    checksums: list[str]


def _record(folder: DataFolder) -> Path:
    return folder.database.with_name("build.json")


def _write_ahead_log(folder: DataFolder) -> Path:
    return folder.database.with_name(f"{folder.database.name}.wal")


def _checksums(folder: DataFolder) -> list[str]:
    return [sha256_of(path) for path in (folder.database, _write_ahead_log(folder)) if path.exists()]


def record_build(folder: DataFolder, build: Build) -> None:
    """Call it with the database closed."""
    record = {
        "recipe": build.recipe.to_json(),
        "landed_at": build.landed_at.isoformat(),
        "done": sorted(build.done),
        "warned": sorted(build.warned),
        "place": str(folder.root),
        "checksums": _checksums(folder),
    }
    write_json(_record(folder), record)


def forget_build(folder: DataFolder) -> None:
    remove(_record(folder))


def read_build(folder: DataFolder) -> Build | None:
    """None unless the database is exactly as we left it."""
    with suppress(OSError, MalformedError):
        record = parse_record(_Record, _record(folder).read_bytes())
        # The views over the parsed files hold the folder's path.
        if record.place == str(folder.root) and record.checksums == _checksums(folder):
            return Build(parse_record(Recipe, record.recipe), record.landed_at, record.done, record.warned)
    return None


def is_lent_by_demo(folder: DataFolder) -> bool:
    """Until there is real data, `obce demo` links its own database here for plain dbt."""
    place = folder.database.parent
    return place.is_symlink() and place.resolve() == folder.demo.database.parent.resolve()


def make_room(folder: DataFolder) -> None:
    """Raises BusyError if another program has the database open."""
    if is_lent_by_demo(folder):
        folder.database.parent.unlink()
    folder.database.parent.mkdir(parents=True, exist_ok=True)
    try:
        open_for_writing(folder.database).close()
    except duckdb.Error as error:
        # Any other error means damage, which the checksum tells too.
        if "set lock on file" in str(error) or "another process" in str(error):
            raise BusyError(f"Close the working database {folder.database}, and run it again. ({error})") from None


def start_empty_database(folder: DataFolder) -> Connection:
    make_room(folder)
    forget_build(folder)
    remove(_write_ahead_log(folder))
    remove(folder.database)
    return open_for_writing(folder.database, _STORAGE_VERSION)
