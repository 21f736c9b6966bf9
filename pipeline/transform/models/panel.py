"""Obec-years as matrices with a row for each obec and a column for each year. A gap is NaN."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

Matrix = NDArray[np.float64]


class Panel:
    def __init__(self, rows: pl.DataFrame) -> None:
        self._rows = rows
        self._matrices: dict[str, Matrix] = {}
        self.icos = rows["ico"].unique().sort()
        held = rows["year"].to_list()
        self.years = range(min(held, default=0), max(held, default=-1) + 1)
        self._cells = self.rows_of(rows["ico"]), rows["year"].to_numpy() - self.years.start
        self.is_filed = np.zeros((len(self.icos), len(self.years)), bool)
        self.is_filed[self._cells] = True

    def __getitem__(self, column: str) -> Matrix:
        if column not in self._matrices:
            values = np.full(self.is_filed.shape, np.nan)
            values[self._cells] = self._rows[column].cast(pl.Float64).to_numpy()
            self._matrices[column] = values
        return self._matrices[column]

    def rows_of(self, icos: pl.Series) -> NDArray[np.uint32]:
        return self.icos.search_sorted(icos).to_numpy()

    def by_obec(self, rows: pl.DataFrame, column: str) -> Matrix:
        """A column of another table that has at most one row for each obec, in the order of this one."""
        ours = rows.filter(pl.col("ico").is_in(self.icos.implode()))
        values = np.full(len(self.icos), np.nan)
        values[self.rows_of(ours["ico"])] = ours[column].cast(pl.Float64).to_numpy()
        return values


def back(values: Matrix, at: int, years: int) -> Matrix:
    """The column `years` before `at`."""
    return values[:, at - years] if at >= years else np.full(len(values), np.nan)


def row_medians(values: Matrix) -> Matrix:
    """Of what is known in each row. Much faster than nanmedian on short rows."""
    ordered, known, rows = np.sort(values, axis=1), np.isfinite(values).sum(axis=1), np.arange(len(values))
    return np.asarray((ordered[rows, np.maximum(known - 1, 0) // 2] + ordered[rows, known // 2]) / 2)
