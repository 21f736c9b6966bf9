"""DuckDB's errors as ours. Each is also of the class that DuckDB raised, since programs catch that too."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import duckdb

from pipeline.errors import ObceError


class QueryError(ObceError):
    """The database refused a query."""

    original: type[duckdb.Error]

    def __reduce__(self) -> tuple[Any, ...]:
        """Its class has no name to be found by, and must still get from one process to another."""
        return _query_error, (self.original, str(self))


_CLASSES: dict[type[duckdb.Error], type[QueryError]] = {}


def _query_error(original: type[duckdb.Error], message: str) -> QueryError:
    if original not in _CLASSES:
        _CLASSES[original] = type("QueryError", (QueryError, original), {"original": original})
    return _CLASSES[original](message)


@contextmanager
def our_errors() -> Iterator[None]:
    try:
        yield
    except ObceError:
        raise
    except duckdb.Error as error:
        raise _query_error(type(error), str(error)) from None
