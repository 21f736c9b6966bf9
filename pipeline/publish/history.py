"""Restatements: what a later file changed.

history/published.duckdb holds the last published facts and grades with all revisions so far, so the record outlives
the warehouse file. It is always written from the published file, so a killed run cannot put the two out of step.
"""

from datetime import datetime
from pathlib import Path

from pipeline.transform.plan import Recipe, published_warehouse, stored_recipe
from pipeline.build.write_table import write_table
from pipeline.core.database import Connection, literal, open_for_reading
from pipeline.core.files import written_aside
from pipeline.core.folder import DataFolder

_KEPT = {
    "build": "internal.build",
    "statement": "main.fct_statement",
    "rating": "main.fct_rating",
    "revision": "main.fct_revision",
    "grade_change": "internal.grade_change",
}
_GRADE_CHANGE = """ico varchar, year integer, method varchar, old_score double, new_score double,
    old_grade varchar, new_grade varchar, detected_at timestamp"""


def _path(folder: DataFolder) -> Path:
    return folder.history / "published.duckdb"


def _built_at(connection: Connection, table: str) -> object:
    return connection.execute(f"select built_at from {table}").fetchall()


def save_history(folder: DataFolder) -> None:
    with published_warehouse(folder) as connection:
        if _path(folder).exists():
            with open_for_reading(_path(folder)) as saved:
                if _built_at(saved, "build") == _built_at(connection, "internal.build"):
                    return
        with written_aside(_path(folder)) as side:
            connection.execute(f"attach {literal(side)} as history (storage_version 'v1.2.0')")
            for name, table in _KEPT.items():
                connection.execute(f"create table history.{name} as from obce.{table}")
            connection.execute("checkpoint history; detach history")


def _long_facts(table: str) -> str:
    """Only the obec-years that differ, since turning all of them into rows would take seconds."""
    return f"""
        from (select ico, year, columns(* exclude (ico, year))::decimal(18, 2)
            from {table} semi join changed using (ico, year))
        unpivot include nulls (amount for fact in (columns(* exclude (ico, year))))"""


def _record(connection: Connection, restated_years: set[int], detected_at: datetime) -> None:
    # A value that appears where none was is a revision only if a file was replaced, as when a late filer is added.
    counts = "(old.{0} is not null or list_contains($years::integer[], year))"
    values = {"years": sorted(restated_years), "detected_at": detected_at}
    connection.execute(
        f"""insert into revisions by name
        with changed as (
            select ico, year
            from (select ico, year, hash(*columns(*)) as content from history.statement) as old
            full join (select ico, year, hash(*columns(*)) as content from main.fct_statement) as new using (ico, year)
            where old.content is distinct from new.content and {counts.format("content")}
        )
        select ico, year, fact, old.amount as old_value, new.amount as new_value, $detected_at as detected_at
        from ({_long_facts("history.statement")}) as old
        full join ({_long_facts("main.fct_statement")}) as new using (ico, year, fact)
        where old.amount is distinct from new.amount and {counts.format("amount")}""",
        values,
    )
    connection.execute(
        f"""insert into internal.grade_change
        select ico, year, method, old.score, new.score, old.grade, new.grade, $detected_at
        from history.rating as old
        full join main.fct_rating as new using (ico, year, method)
        where method in (select method from history.rating intersect select method from main.fct_rating)
            and coalesce(old.grade, old.score::varchar) is distinct from coalesce(new.grade, new.score::varchar)
            and {counts.format("score")}""",
        values,
    )


def write_revisions(connection: Connection, folder: DataFolder, recipe: Recipe, detected_at: datetime) -> None:
    connection.execute(f"create or replace table internal.grade_change ({_GRADE_CHANGE})")
    if not _path(folder).exists():
        write_table(connection, "fct_revision", None)
        return
    connection.execute(f"attach {literal(_path(folder))} as history (read_only)")
    connection.execute("create temporary table revisions as from history.revision")
    connection.execute("insert into internal.grade_change from history.grade_change")
    before = stored_recipe(connection, "history.build")
    # A value that only new code changed is our correction, not a restatement.
    if recipe.files != before.files:
        _record(connection, recipe.years_restated_since(before), detected_at)
    write_table(connection, "fct_revision", "from revisions")
