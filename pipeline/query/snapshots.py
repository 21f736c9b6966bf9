"""A Parquet snapshot, opened as if it were a warehouse."""

from pathlib import Path

from pipeline.core.database import Connection, identifier, literal, open_in_memory, parquet_files
from pipeline.core.files import read_json
from pipeline.core.folder import DESCRIPTOR
from pipeline.errors import InputError


def find_snapshot(path: Path) -> Path | None:
    """From its folder or descriptor, or the latest from the folder that holds them."""
    folder = path.parent if path.name in (DESCRIPTOR, "latest.json") else path
    if (folder / "latest.json").is_file():
        try:
            return folder / Path(read_json(folder / "latest.json")["snapshot"]).name
        except (ValueError, KeyError, TypeError):
            raise InputError(str(folder / "latest.json"), "names no snapshot") from None
    return folder if (folder / DESCRIPTOR).is_file() else None


def open_snapshot(folder: Path) -> Connection:
    connection = open_in_memory()
    try:
        package = read_json(folder / DESCRIPTOR)
        statements = ["attach ':memory:' as obce; use obce; create schema internal"]
        for resource in package["resources"]:
            name, file = identifier(resource["name"]), folder.absolute() / Path(resource["path"]).name
            statements.append(f"create view {name} as from {parquet_files([file])}")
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
        connection.execute("create table internal.table_key as select unnest(?) as table_name", [names])
    except (ValueError, KeyError, TypeError, AttributeError, FileNotFoundError) as error:
        raise InputError(str(folder / DESCRIPTOR), f"is not that of an obec-health snapshot ({error})") from None
    return connection
