"""Every obec-year's standing and loan ceiling."""

import polars as pl

from pipeline.finance.ceiling import Use
from pipeline.query.assessments import Assessment, Assessor
from pipeline.query.tables import Selection, Tables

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
}


def _row(ico: str, assessment: Assessment) -> tuple[object, ...]:
    standing, situation, ceiling = assessment.standing, assessment.situation, assessment.ceiling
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
    )


def standings(warehouse: Tables) -> pl.DataFrame:
    assessor, frames = Assessor(warehouse), [pl.DataFrame(schema=_COLUMNS)]
    for held in warehouse.rows("select distinct year from fct_statement"):
        assessments = assessor.assess(Selection(held["year"]), past_years=1)
        rows = [_row(ico, assessment) for ico, assessment in assessments.items()]
        frames.append(pl.DataFrame(rows, schema=_COLUMNS, orient="row"))
    return pl.concat(frames)
