"""Whose rows are whose. Files keep a unit's rows together, so a *run* of them can be judged by its first row."""

import polars as pl

from pipeline.errors import InputError
from pipeline.parse.columns import CAUSE, LINE
from pipeline.parse.layouts import ICO

IS_RAGGED = "is_ragged"
"""The row has too few or too many cells, so the one taken for its IČO may be another."""


def first_of_each_run(rows: pl.DataFrame, columns: list[str]) -> pl.DataFrame:
    """The rows where any of `columns` changes. This is a much cheaper way to all distinct values than hashing."""
    changes = (pl.col(column).ne_missing(pl.col(column).shift()) for column in columns)
    return rows.select(*columns, LINE).filter(pl.any_horizontal(changes))


def lines_of_faulty_runs(rows: pl.DataFrame, runs: pl.DataFrame) -> pl.DataFrame:
    """The LINE and CAUSE of each row whose run has a cause."""
    causes = runs.select(LINE, CAUSE)
    if causes[CAUSE].null_count() == causes.height:
        return causes.clear()
    return rows.select(LINE).join_asof(causes, on=LINE).drop_nulls()


def blame(broken: pl.DataFrame, runs: pl.DataFrame, file: str) -> pl.DataFrame:
    """The `broken` lines, each with the `ico` of its unit. One without a credible IČO may be either neighbour's."""
    sound_icos = runs.filter(pl.col(ICO).is_not_null(), pl.col(CAUSE).is_null())[ICO]
    has_other_rows = pl.col(ICO).is_in(sound_icos.unique().implode())
    is_legible = pl.col(ICO).str.contains("^[0-9]{8}$") & ~pl.col(IS_RAGGED)
    is_credible = has_other_rows | is_legible
    runs = runs.with_columns(pl.when(is_credible).then(ICO).otherwise(None).alias(ICO))

    # A unit has one run of rows, or in the budget one of revenue and one of spending.
    is_sorted = sound_icos.rle().len() <= 2 * sound_icos.n_unique()
    ownerless = runs.filter(pl.col(ICO).is_null())
    if ownerless.height and not is_sorted:
        first = broken.filter(pl.col(LINE) >= ownerless[LINE][0]).row(0, named=True)
        raise InputError(file, f"{first[CAUSE]}, and nothing tells whose row it is", first[LINE])

    # Filling leaves a credible IČO as it is, so only a run without one is blamed on two units.
    unit_before = runs.select(LINE, ico=pl.col(ICO).forward_fill())
    unit_after = runs.select(LINE, ico=pl.col(ICO).backward_fill())
    blamed = [broken.join_asof(unit_before, on=LINE), broken.join_asof(unit_after, on=LINE)]
    return pl.concat(blamed).drop_nulls("ico").unique()
