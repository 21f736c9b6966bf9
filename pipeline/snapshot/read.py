"""A Parquet snapshot, opened as if it were a warehouse."""

from pathlib import Path

from pipeline.core.database import Connection, identifier, literal, open_in_memory, parquet_files
from pipeline.core.files import read_json
from pipeline.core.folder import DESCRIPTOR
from pipeline.errors import InputError

_POINTERS = ("latest.json", "latest-partial.json")


def _pointed_to(pointer: Path) -> Path:
    try:
        return pointer.parent / Path(read_json(pointer)["snapshot"]).name
    except (ValueError, KeyError, TypeError):
        raise InputError(str(pointer), "names no snapshot") from None


def find_snapshot(path: Path) -> Path | None:
    """From its folder, descriptor or pointer. From the folder above, the latest whole one, or else a partial one."""
    if path.name in _POINTERS and path.is_file():
        return _pointed_to(path)
    folder = path.parent if path.name == DESCRIPTOR else path
    for name in _POINTERS:
        if (folder / name).is_file():
            return _pointed_to(folder / name)
    return folder if (folder / DESCRIPTOR).is_file() else None


def _described(snapshot: Path, key: str) -> str:
    """The folder may have been renamed, so its descriptor is asked. `open_snapshot` tells of a damaged one."""
    try:
        return str(read_json(snapshot / DESCRIPTOR)[key])
    except (ValueError, KeyError, TypeError, OSError):
        return ""


def is_partial(snapshot: Path) -> bool:
    return _described(snapshot, "version").endswith("-partial")


def is_demo(snapshot: Path) -> bool:
    return _described(snapshot, "name").endswith("-demo")


def open_snapshot(folder: Path) -> Connection:
    connection = open_in_memory()
    try:
        package = read_json(folder / DESCRIPTOR)
        statements = ["attach ':memory:' as obce; use obce; create schema internal"]
        for resource in package["resources"]:
            name = identifier(resource["name"])
            file = folder.absolute() / Path(resource["path"]).name
            statements.append(f"create view {name} as from {parquet_files([file])}")
            statements.append(f"comment on view {name} is {literal(resource.get('description', ''))}")
            statements += [
                f"comment on column {name}.{identifier(field['name'])} is {literal(field['description'])}"
                for field in resource["schema"]["fields"]
                if field.get("description")
            ]
        connection.execute("; ".join(statements))
        connection.execute(
            "create table internal.build (format_version, built_at, is_demo) as select ?::integer, ?::timestamp, ?",
            [package["format_version"], package["warehouse_built_at"], package["name"].endswith("-demo")],
        )
        names = [resource["name"] for resource in package["resources"]]
        keys = [resource["schema"].get("primaryKey", []) for resource in package["resources"]]
        connection.execute(
            "create table internal.table_key as select unnest(?) as table_name, unnest(?::varchar[][]) as key",
            [names, keys],
        )
    except (ValueError, KeyError, TypeError, AttributeError, FileNotFoundError) as error:
        raise InputError(str(folder / DESCRIPTOR), f"is not that of an obec-health snapshot ({error})") from None
    return connection
