"""The side file: started from the published warehouse or from nothing, and swapped in when it is whole."""

import json
import shutil
import uuid
from dataclasses import asdict, dataclass, field
from datetime import datetime
from pathlib import Path

from pipeline.transform.dbt import parsed_project
from pipeline.publish.history import save_history
from pipeline.transform.landing import create_landing
from pipeline.transform.plan import Plan
from pipeline.core.tables import public_tables
from pipeline.core.database import Connection, open_for_writing
from pipeline.errors import ObceError
from pipeline.core.files import flush_to_disk, now, remove, written_aside
from pipeline.core.folder import FORMAT_VERSION, DataFolder
from pipeline.core.catalog import LEXICON, STATEMENTS
from pipeline.fetch.parsed import cache_folder, cache_root, discard

_WORKING_SCHEMAS = ("staging", "landing", "seed")


@dataclass
class SideBuild:
    plan: Plan
    project: Path
    started_at: datetime = field(default_factory=lambda: now().replace(tzinfo=None))
    steps_done: set[str] = field(default_factory=set)

    @property
    def database(self) -> Path:
        return self.project / "obce.duckdb"

    def connect(self) -> Connection:
        return open_for_writing(self.database)


def _require_something_to_build(plan: Plan) -> None:
    sources = {slot.source for slot, _ in plan.inputs}
    if sources & STATEMENTS.keys() and "register" not in sources:
        raise ObceError(
            "The register of units (ucjed.xml) is not held, so nothing tells which units are obce. "
            "The statements are kept: run `obce refresh`, or `obce load` the register."
        )
    if not sources & {*STATEMENTS, LEXICON}:
        raise ObceError("No statement is held, so there is nothing to build. Check the source and the years.")


def start_side_build(folder: DataFolder, plan: Plan) -> SideBuild:
    _require_something_to_build(plan)
    # A new folder each time: the dbt of a killed run may still be writing in the last one.
    side = SideBuild(plan, folder.scratch / f"build-{uuid.uuid4().hex[:8]}")
    shutil.copytree(parsed_project(folder), side.project)
    if plan.published:
        save_history(folder)
    if plan.is_incremental:
        shutil.copyfile(folder.warehouse, side.database)
    with side.connect() as connection:
        create_landing(connection, folder, plan)
    return side


def _seal(connection: Connection, side: SideBuild, is_demo: bool) -> None:
    """Leave only what stands without this machine, and record what the file was built from."""
    for schema in _WORKING_SCHEMAS:
        connection.execute(f"drop schema {schema} cascade")
    connection.execute(
        """create or replace table internal.build as
        select ?::integer as format_version, ?::timestamp as built_at, ?::boolean as is_demo, ?::varchar as recipe""",
        [FORMAT_VERSION, side.started_at, is_demo, json.dumps(asdict(side.plan.recipe))],
    )
    tables = public_tables().values()
    connection.execute(
        "create or replace table internal.table_key as select unnest(?) as table_name, unnest(?) as key",
        [[table.name for table in tables], [table.key for table in tables]],
    )
    connection.execute("checkpoint")


def publish(folder: DataFolder, side: SideBuild) -> None:
    with side.connect() as connection:
        _seal(connection, side, folder.is_demo)
    # Read-only, so that no client leaves a write-ahead log that the next file would trip over.
    side.database.chmod(0o444)
    flush_to_disk(side.database)
    with written_aside(folder.warehouse) as beside:
        shutil.move(side.database, beside)  # A rename, unless warehouse/ is on another disk.
        remove(folder.warehouse.with_name(folder.warehouse.name + ".wal"))
    flush_to_disk(folder.warehouse.parent)
    save_history(folder)
    in_use = {cache_folder(folder, held.slot, held.provenance.sha256) for held in side.plan.inputs.values()}
    for entry in set(cache_root(folder).iterdir()) - in_use:
        discard(folder, entry)
