"""Obec-years as matrices, with a row for each obec and a column for each year. A gap is NaN.

In this package `base` is the column of a base year: the last year that a forecast may know.
"""

import numpy as np
import polars as pl
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
Vector = NDArray[np.float64]
"""One column of a matrix, and so a value for each obec."""
Mask = NDArray[np.bool_]


class Panel:
    """`panel["debt"]` is the matrix of that column of `rows`, which have an `ico` and a `year`."""

    def __init__(self, rows: pl.DataFrame) -> None:
        self._rows = rows
        self._matrices: dict[str, Matrix] = {}
        self.icos = rows["ico"].unique().sort()
        held = rows["year"].to_list()
        self.years = range(min(held, default=0), max(held, default=-1) + 1)
        # Where each of the rows lies in a matrix.
        self._cells = (self.rows_of(rows["ico"]), rows["year"].to_numpy() - self.years.start)
        self.is_filed: Mask = np.zeros((len(self.icos), len(self.years)), bool)
        self.is_filed[self._cells] = True

    def __getitem__(self, column: str) -> Matrix:
        if column not in self._matrices:
            values = np.full(self.is_filed.shape, np.nan)
            values[self._cells] = self._rows[column].cast(pl.Float64).to_numpy()
            self._matrices[column] = values
        return self._matrices[column]

    def rows_of(self, icos: pl.Series) -> NDArray[np.uint32]:
        return self.icos.search_sorted(icos).to_numpy()

    def of_its_obce(self, rows: pl.DataFrame) -> pl.DataFrame:
        return rows.filter(pl.col("ico").is_in(self.icos.implode()))

    def by_obec(self, rows: pl.DataFrame, column: str) -> Vector:
        """A column of another table that has at most one row for each obec, in the order of this one."""
        ours = self.of_its_obce(rows)
        values = np.full(len(self.icos), np.nan)
        values[self.rows_of(ours["ico"])] = ours[column].cast(pl.Float64).to_numpy()
        return values


def years_before(values: Matrix, base: int, years: int) -> Vector:
    """That column, or gaps if the panel starts later."""
    if years > base:
        return np.full(len(values), np.nan)
    return values[:, base - years]


def as_column(values: Vector) -> Matrix:
    """So that each obec's value applies to its whole row of a matrix."""
    return values[:, np.newaxis]


def if_positive(values: Matrix) -> Matrix:
    return np.where(values > 0, values, np.nan)


def filled(values: Matrix, stand_ins: Matrix) -> Matrix:
    """With `stand_ins` in the gaps."""
    return np.where(np.isnan(values), stand_ins, values)


def row_medians(values: Matrix) -> Vector:
    """Of what is known in each row. Much faster than nanmedian on short rows."""
    ordered = np.sort(values, axis=1)  # Gaps go last.
    known = np.isfinite(values).sum(axis=1)
    rows = np.arange(len(values))
    lower_middle = ordered[rows, np.maximum(known - 1, 0) // 2]
    upper_middle = ordered[rows, known // 2]
    return np.asarray((lower_middle + upper_middle) / 2)
