"""Debt and its service in the years ahead. They follow contracts, so they are not forecast and have no interval."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from pipeline.core.settings import OUTLOOK_YEARS
from pipeline.transform.fitting.panel import Mask, Matrix, Panel, Vector, as_column, filled, years_before

YEARS_AHEAD = OUTLOOK_YEARS + 1
"""The outlook from a running year reaches one year further than the others."""
_HIGHEST_RATE = 0.15


@dataclass(frozen=True)
class DebtPath:
    """The matrices are by obec and year ahead."""

    debt: Matrix
    """At the year's end."""
    principal: Matrix
    interest: Matrix
    is_scheduled: Mask
    """By obec: whether the path comes from the loan register."""


def _repaid_as_before(panel: Panel, base: int) -> tuple[Matrix, Matrix]:
    """Debt and principal, if each year repays what the base year did."""
    opening = as_column(np.maximum(panel["debt"][:, base], 0))
    yearly = as_column(np.maximum(panel["principal_repaid"][:, base], 0))
    debt = np.maximum(opening - yearly * np.arange(1, YEARS_AHEAD + 1), 0)
    debt = np.where(opening == 0, 0, debt)  # Also where the repayments are unknown.
    principal = -np.diff(debt, axis=1, prepend=opening)
    return debt, principal


def _rate_paid(panel: Panel, base: int) -> Vector:
    """The base year's interest over its mean debt."""
    closing = panel["debt"][:, base]
    opening = filled(years_before(panel["debt"], base, 1), closing)
    mean_debt = (opening + closing) / 2
    rate = panel["interest_paid"][:, base] / np.where(mean_debt > 0, mean_debt, np.inf)
    return np.asarray(np.clip(rate, 0, _HIGHEST_RATE))


def debt_path(panel: Panel, schedule: pl.DataFrame, base: int) -> DebtPath:
    """By the schedule, or without one by the base year's repayments."""
    debt, principal = _repaid_as_before(panel, base)
    interest = np.full_like(debt, np.nan)

    base_year = panel.years[base]
    due = panel.of_its_obce(schedule.filter(pl.col("year") <= base_year + YEARS_AHEAD, base_year=base_year))
    cells = (panel.rows_of(due["ico"]), (due["year"] - base_year - 1).to_numpy())
    debt[cells] = due["debt"].cast(pl.Float64).to_numpy()
    principal[cells] = due["principal"].cast(pl.Float64).to_numpy()
    interest[cells] = due["interest"].cast(pl.Float64).to_numpy()
    has_row = np.zeros(debt.shape, bool)
    has_row[cells] = True
    is_scheduled = has_row[:, 0]

    # A schedule covers the outlook's years. It has our one further year only if something falls due then or later.
    has_ended = is_scheduled & ~has_row[:, -1]
    debt[has_ended, -1] = debt[has_ended, -2]
    principal[has_ended, -1] = 0

    # Where the register gives no rate, the obec goes on paying the rate that it paid.
    mean_debt = debt + principal / 2
    interest = filled(interest, np.round(as_column(_rate_paid(panel, base)) * mean_debt))
    return DebtPath(debt, principal, interest, is_scheduled)
