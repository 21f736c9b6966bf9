"""Writing the file to be published. It is new, so it has never held anything but the public tables."""

from pathlib import Path

from pipeline.core import progress
from pipeline.core.database import Connection, identifier, literal, open_for_writing
from pipeline.core.folder import FORMAT_VERSION, DataFolder
from pipeline.transform.project import Project, PublicTable
from pipeline.transform.working_database import Build


def _copy_table(connection: Connection, table: PublicTable) -> None:
    """A view becomes a table too, since what it reads may not be public."""
    name = identifier(table.name)
    descriptions = {column.name.lower(): column.description for column in table.columns}
    definitions = []
    comments = []
    if table.description:
        comments.append(f"comment on table main.{name} is {literal(table.description)}")
    for column, data_type, may_be_null, *_ in connection.execute(f"describe obce.main.{name}").fetchall():
        constraint = "not null" if may_be_null == "NO" else ""
        definitions.append(f"{identifier(column)} {data_type} {constraint}")
        if description := descriptions.get(column.lower()):
            comments.append(f"comment on column main.{name}.{identifier(column)} is {literal(description)}")
    connection.execute("; ".join([f"create table main.{name} ({', '.join(definitions)})", *comments]))
    connection.execute(f"insert into main.{name} from obce.main.{name}")


def write_public_file(path: Path, folder: DataFolder, project: Project, build: Build) -> None:
    tables = list(project.public_tables.values())
    with open_for_writing(path) as connection, progress.bar("Writing the warehouse", len(tables)) as advance:
        # dbt's views refer to their database by this name.
        connection.execute(f"attach {literal(folder.database)} as obce (read_only)")
        for table in tables:
            _copy_table(connection, table)
            advance()
        connection.execute("create schema internal")
        connection.execute("create table internal.grade_change as from obce.internal.grade_change")
        connection.execute(
            """create table internal.build as select ?::integer as format_version, ?::timestamp as built_at,
            ?::boolean as is_demo, ?::varchar as recipe""",
            [FORMAT_VERSION, build.landed_at, folder.is_demo, build.recipe.to_json()],
        )
        connection.execute(
            "create table internal.table_key as select unnest(?) as table_name, unnest(?::varchar[][]) as key",
            [[table.name for table in tables], [table.key for table in tables]],
        )
        connection.execute("checkpoint")
