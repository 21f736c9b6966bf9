"""A Parquet snapshot, opened as if it were a warehouse."""

from pathlib import Path

from pipeline.core.database import Connection, identifier, literal, open_in_memory, parquet_files
from pipeline.core.folder import DESCRIPTOR
from pipeline.core.records import MalformedError, parse_record
from pipeline.errors import InputError
from pipeline.snapshot.descriptor import Descriptor, Pointer, read_descriptor

_POINTERS = ("latest.json", "latest-partial.json")


def _pointed_to(pointer: Path) -> Path:
    try:
        return parse_record(Pointer, pointer.read_bytes()).folder_in(pointer.parent)
    except MalformedError as error:
        raise InputError(str(pointer), f"names no snapshot ({error})") from None


def find_snapshot(path: Path) -> Path | None:
    """From its folder, descriptor or pointer. From the folder above, the latest whole one, or else a partial one."""
    if path.name in _POINTERS and path.is_file():
        return _pointed_to(path)
    folder = path.parent if path.name == DESCRIPTOR else path
    for name in _POINTERS:
        if (folder / name).is_file():
            return _pointed_to(folder / name)
    return folder if (folder / DESCRIPTOR).is_file() else None


def _described(snapshot: Path) -> Descriptor:
    """The folder may have been renamed, so its descriptor is asked."""
    try:
        return read_descriptor(snapshot)
    except (MalformedError, FileNotFoundError) as error:
        raise InputError(str(snapshot / DESCRIPTOR), f"is not that of an obec-health snapshot ({error})") from None


def is_partial(snapshot: Path) -> bool:
    return _described(snapshot).version.endswith("-partial")


def is_demo(snapshot: Path) -> bool:
    return _described(snapshot).name.endswith("-demo")


def open_snapshot(folder: Path) -> Connection:
    package = _described(folder)
    statements = ["attach ':memory:' as obce; use obce; create schema internal"]
    for table in package.resources:
        name = identifier(table.name)
        statements.append(f"create view {name} as from {parquet_files([folder.absolute() / table.file_name])}")
        statements.append(f"comment on view {name} is {literal(table.description)}")
        for field in table.schema.fields:
            if field.description:
                statements.append(f"comment on column {name}.{identifier(field.name)} is {literal(field.description)}")
    connection = open_in_memory()
    connection.execute("; ".join(statements))
    connection.execute(
        "create table internal.build (format_version, built_at, is_demo) as select ?::integer, ?::timestamp, ?",
        [package.format_version, package.built_at, package.name.endswith("-demo")],
    )
    connection.execute(
        "create table internal.table_key as select unnest(?) as table_name, unnest(?::varchar[][]) as key",
        [[table.name for table in package.resources], [table.schema.primaryKey for table in package.resources]],
    )
    return connection
