"""Debt and its service in the years ahead. They follow contracts, so they are not forecast and have no interval."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from pipeline.transform.models.panel import Matrix, Panel, back

YEARS_AHEAD = 6
"""The outlook from a running year reaches one year further than the others."""
_HIGHEST_RATE = 0.15


@dataclass(frozen=True)
class DebtPath:
    """By obec and year ahead."""

    debt: Matrix
    principal: Matrix
    interest: Matrix
    is_scheduled: Matrix


def debt_path(panel: Panel, schedule: pl.DataFrame, at: int) -> DebtPath:
    """From the base year in column `at`: by the schedule, or without one by that year's repayments."""
    debt, repaid = panel["debt"][:, at], panel["principal_repaid"][:, at]
    opening = np.maximum(debt, 0)[:, None]
    closing = np.maximum(opening - np.maximum(repaid, 0)[:, None] * np.arange(1, YEARS_AHEAD + 1), 0)
    closing = np.where(opening == 0, 0, closing)
    principal = -np.diff(closing, axis=1, prepend=opening)
    interest = np.full_like(closing, np.nan)

    known = schedule.filter(
        pl.col("base_year") == panel.years[at],
        pl.col("year") <= panel.years[at] + YEARS_AHEAD,
        pl.col("ico").is_in(panel.icos.implode()),
    )
    rows, columns = panel.rows_of(known["ico"]), (known["year"] - known["base_year"] - 1).to_numpy()
    has_row = np.zeros(closing.shape, bool)
    has_row[rows, columns] = True
    closing[rows, columns] = known["debt"].cast(pl.Float64).to_numpy()
    principal[rows, columns] = known["principal"].cast(pl.Float64).to_numpy()
    interest[rows, columns] = known["interest"].cast(pl.Float64).to_numpy()
    # A schedule covers five years, and more only while something falls due.
    has_ended = has_row[:, 0] & ~has_row[:, -1]
    closing[has_ended, -1] = closing[has_ended, -2]
    principal[has_ended, -1] = 0

    # Where the register gives no rate, the obec goes on paying what it paid on its mean debt.
    debt_before = back(panel["debt"], at, 1)
    mean_debt = np.where(np.isnan(debt_before), debt, (debt_before + debt) / 2)
    rate = np.clip(panel["interest_paid"][:, at] / np.where(mean_debt > 0, mean_debt, np.inf), 0, _HIGHEST_RATE)
    interest = np.where(np.isnan(interest), np.round(rate[:, None] * (closing + principal / 2)), interest)
    return DebtPath(closing, principal, interest, has_row[:, 0].astype(float))
