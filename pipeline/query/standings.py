"""Every obec-year's standing and loan ceiling."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import polars as pl

from pipeline.core.database import Connection
from pipeline.finance.ceiling import Use
from pipeline.query.assessments import Assessment, Assessor
from pipeline.query.tables import Parameters, Selection, Tables

_MONEY = pl.Decimal(18, 2)
_COLUMNS: dict[str, pl.DataType] = {
    "ico": pl.String(),
    "year": pl.Int32(),
    "standing": pl.String(),
    "reason": pl.String(),
    "undrawn": _MONEY,
    "loan_ceiling": _MONEY,
    "ceiling_reason": pl.String(),
    "room_for_debt": _MONEY,
    "room_for_service": _MONEY,
    "room_for_interest": _MONEY,
    "early_warning_position": pl.Int32(),
    "period_end": pl.Date(),
}


def _python_values(column: pl.Series) -> list[Any]:
    if not column.dtype.is_decimal():
        return column.to_list()
    return [None if text is None else Decimal(text) for text in column.cast(pl.String).to_list()]


class _BulkTables(Tables):
    """For millions of amounts. A Decimal is made from text in a third of the time that DuckDB takes."""

    def _values(self, names: list[str], query: str, parameters: Parameters | None) -> Iterable[tuple[Any, ...]]:
        columns = pl.DataFrame(self.connection.sql(query, params=parameters)).select(names)
        return zip(*map(_python_values, columns), strict=True)


def _row(ico: str, assessment: Assessment) -> tuple[object, ...]:
    standing = assessment.standing
    situation = assessment.situation
    ceiling = assessment.ceiling
    return (
        ico,
        situation.base.year,
        standing.word,
        standing.reason,
        situation.undrawn,
        ceiling.amount,
        ceiling.reason,
        ceiling.room_for(Use.DEBT),
        ceiling.room_for(Use.SERVICE),
        ceiling.room_for(Use.INTEREST),
        assessment.signs.early_warning_position,
        situation.period_end,
    )


def standings(connection: Connection) -> pl.DataFrame:
    warehouse = _BulkTables(connection)
    assessor = Assessor(warehouse)
    frames = [pl.DataFrame(schema=_COLUMNS)]
    for held in warehouse.rows("select distinct year from fct_statement"):
        assessments = assessor.assess(Selection(held["year"]), past_years=1)
        rows = [_row(ico, assessment) for ico, assessment in assessments.items()]
        frames.append(pl.DataFrame(rows, schema=_COLUMNS, orient="row"))
    return pl.concat(frames)
