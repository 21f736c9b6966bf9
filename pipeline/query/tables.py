"""Reading the public tables, in a published warehouse or while one is being built."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from operator import itemgetter
from typing import Any, TypeVar

from pipeline.core.database import Connection, distinct_names

Row = dict[str, Any]
Parameters = Sequence[object] | Mapping[str, object]
Record = TypeVar("Record")


def columns_of(record: type[Any]) -> str:
    return ", ".join(field.name for field in fields(record))


@dataclass(frozen=True)
class Selection:
    """A year, and some obce or all of them."""

    year: int
    icos: Collection[str] | None = None

    def where(self, condition: str = "year = $year") -> str:
        if self.icos is None:
            return f"where {condition}"
        return f"where {condition} and ico in (select unnest($icos::varchar[]))"

    @property
    def parameters(self) -> dict[str, object]:
        if self.icos is None:
            return {"year": self.year}
        return {"year": self.year, "icos": list(self.icos)}


class Tables:
    """Queries on a connection, with their rows as dictionaries or as typed records."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection

    def lacks(self, table: str) -> bool:
        """A database that is being built has all that its steps read. For a `Reader`, see stand_ins.py."""
        return False

    def rows(self, query: str, parameters: Parameters | None = None) -> list[Row]:
        """The query's rows as dictionaries. Money comes as Decimal."""
        result = self.connection.execute(query, parameters)
        if result is None:  # The text holds no statement.
            return []
        names = distinct_names(column[0] for column in result.description)
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def _values(self, names: list[str], query: str, parameters: Parameters | None) -> Iterable[tuple[Any, ...]]:
        result = self.connection.execute(query, parameters)
        columns = [column[0] for column in result.description]
        positions = [columns.index(name) for name in names]
        # The site reads millions of rows. With one position itemgetter gives no tuple, but no record is that small.
        return map(itemgetter(*positions), result.fetchall())

    def records(self, record: type[Record], query: str, parameters: Parameters | None = None) -> list[Record]:
        """The rows as a dataclass, whose fields name the columns to take."""
        return [record(*values) for values in self._values(columns_of(record).split(", "), query, parameters)]

    def records_by_obec(self, record: type[Record], query: str, selection: Selection) -> dict[str, list[Record]]:
        """By IČO. It is a defaultdict: `in` tells who has rows, and looking any other obec up adds an empty list."""
        found: dict[str, list[Record]] = defaultdict(list)
        for ico, *values in self._values(["ico", *columns_of(record).split(", ")], query, selection.parameters):
            found[ico].append(record(*values))
        return found

    @cached_property
    def headline_year(self) -> int | None:
        """The year to take as the latest. None if no December is held."""
        # A snapshot of some years may end before it.
        query = "select coalesce(max(year) filter (where is_headline), max(year)) as year from dim_year"
        year: int | None = self.rows(query)[0]["year"]
        return year

    @cached_property
    def ministry_methods(self) -> dict[int, str]:
        """By year, the method with the limits that the Ministry applied in it."""
        return {row["year"]: row["ministry_method"] for row in self.rows("from dim_year")}
