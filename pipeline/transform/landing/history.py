"""What was published before: the revisions so far, and the facts and grades to compare the new ones with."""

from pipeline.core.catalog import STATEMENTS
from pipeline.core.database import Connection, literal
from pipeline.core.folder import DataFolder
from pipeline.transform.recipe import Recipe
from pipeline.transform.vanished import vanished_slots
from pipeline.transform.working_database import Build

_COLUMNS_WHEN_EMPTY = {
    "statement": "ico varchar, year integer, total_revenue decimal(18, 2)",
    "rating": "ico varchar, year integer, method varchar, score double, grade varchar",
    "revision": """ico varchar, year integer, fact varchar, old_value decimal(18, 2), new_value decimal(18, 2),
        detected_at timestamp""",
    "grade_change": """ico varchar, year integer, method varchar, old_score double, new_score double,
        old_grade varchar, new_grade varchar, detected_at timestamp""",
}


def _copy(connection: Connection, table: str, except_years: list[int]) -> None:
    connection.execute(
        f"""create or replace table landing.published_{table} as
        from history.{table} where not list_contains(?::integer[], year)""",
        [except_years],
    )


def _vanished_years(folder: DataFolder, published: Recipe) -> set[int]:
    return {slot.year for slot in vanished_slots(folder, published) if slot.year and slot.source in STATEMENTS}


def create_history_tables(connection: Connection, folder: DataFolder, build: Build, published: Recipe | None) -> None:
    for table, columns in _COLUMNS_WHEN_EMPTY.items():
        connection.execute(f"create table landing.published_{table} ({columns})")

    restated_years: set[int] = set()
    if published:
        connection.execute(f"attach {literal(folder.last_published)} as history (read_only)")
        _copy(connection, "revision", except_years=[])
        _copy(connection, "grade_change", except_years=[])
        # Neither a value that only new code changed nor a year that has vanished is a restatement.
        if build.recipe.has_news_since(published):
            vanished_years = _vanished_years(folder, published)
            restated_years = build.recipe.years_restated_since(published) - vanished_years
            _copy(connection, "statement", except_years=sorted(vanished_years))
            _copy(connection, "rating", except_years=sorted(vanished_years))

    connection.execute(
        "create table landing.restatement as select ?::integer[] as years, ?::timestamp as detected_at",
        [sorted(restated_years), build.landed_at],
    )
