"""What a year that is not over is expected to bring."""

from collections import defaultdict
from copy import deepcopy
from dataclasses import dataclass, fields, replace
from datetime import date
from decimal import Decimal

import numpy as np
import polars as pl

from pipeline.finance.loans import SignedLoan, burden_in, drawing
from pipeline.finance.year import RunningYear
from pipeline.transform.fitting.debt_path import YEARS_AHEAD, DebtPath
from pipeline.transform.fitting.panel import Matrix, Panel, Vector, if_positive


@dataclass(frozen=True)
class InterimTables:
    latest: pl.DataFrame
    """The rows of fct_latest_period."""
    statements: pl.DataFrame
    """Every obec's budget facts in those periods."""
    year_before: pl.DataFrame
    """The same by each of those months a year before."""
    signed: pl.DataFrame
    """The rows of fct_loan with something undrawn."""

    @property
    def period_ends(self) -> list[date]:
        """Of the periods that some obec's running year has come to."""
        running = self.latest.filter(pl.col("period_end").dt.year() > pl.col("year"))
        return running["period_end"].unique().sort().to_list()


def _signed_loans(loans: pl.DataFrame) -> dict[str, list[SignedLoan]]:
    """By IČO, the largest first."""
    signed = defaultdict(list)
    ordered = loans.sort("undrawn", "loan_id", descending=[True, False])
    for ico, *loan in ordered.select("ico", *(field.name for field in fields(SignedLoan))).iter_rows():
        signed[ico].append(SignedLoan(*loan))
    return signed


def _repay_early(path: DebtPath, row: int, amount: float) -> None:
    """The debt at the running year's end falls by `amount`, and all that follows in the same proportion."""
    opening = path.debt[row, 0] + path.principal[row, 0]
    share_left = max(1 - amount / path.debt[row, 0], 0)
    path.debt[row] = np.round(path.debt[row] * share_left, 2)
    path.principal[row] = -np.diff(path.debt[row], prepend=opening)
    path.interest[row, 1:] = np.round(path.interest[row, 1:] * share_left)


class RunningPanel:
    """One period's statements, with a row for each of the panel's obce.

    It has all who filed them, also those who have filed later ones since. So an obec that a newer file lacks keeps the
    very outlook that it had.
    """

    def __init__(self, panel: Panel, interim: InterimTables, period_end: date) -> None:
        self._panel = panel
        self.year = period_end.year
        self.month = period_end.month
        self.base = self.year - 1 - panel.years.start
        self._statements = panel.of_its_obce(interim.statements.filter(year=self.year, month=self.month))
        self._year_before = interim.year_before.filter(year=self.year - 1, month=self.month)
        self._signed = _signed_loans(interim.signed.filter(year=self.year - 1))
        latest_for = interim.latest.filter(year=self.year - 1, period_end=period_end)
        self.is_latest = np.isfinite(panel.by_obec(latest_for, "year"))

    def so_far(self, fact: str) -> Vector:
        return self._panel.by_obec(self._statements, fact)

    def share_remaining(self, fact: str) -> float:
        """The median obec's after the same month a year before, or without that statement the share of months."""
        whole_year = if_positive(self._panel[fact][:, self.base])
        shares = 1 - self._panel.by_obec(self._year_before, fact) / whole_year
        if np.isfinite(shares).any():
            return float(np.clip(np.nanmedian(shares), 0, 1))
        return 1 - self.month / 12

    def expected(self, fact: str, whole_year: Vector) -> Vector:
        """What has come so far, and the remaining share of the forecast for the `whole_year`."""
        return np.asarray(np.round(self.so_far(fact) + whole_year * self.share_remaining(fact)))

    def debt_path(self, scheduled: DebtPath) -> tuple[DebtPath, Matrix]:
        """With what was borrowed or repaid early so far. Also gives the interest that the new debt adds."""
        path = deepcopy(scheduled)
        new_interest = np.zeros_like(path.interest)
        icos = self._statements["ico"]
        statements = self._statements.select(field.name for field in fields(RunningYear)).iter_rows()
        for ico, row, statement in zip(icos, self._panel.rows_of(icos), statements, strict=True):
            scheduled_principal = path.principal[row, 0]
            if np.isnan(scheduled_principal):
                continue
            change = RunningYear(*statement).change_of_debt(Decimal(f"{scheduled_principal:.2f}"))
            if change > 0:
                loans = drawing(self._signed[ico], change, self.year - 1).drawn
                for ahead in range(YEARS_AHEAD):
                    burden = burden_in(self.year + ahead, loans)
                    path.debt[row, ahead] += float(burden.debt)
                    path.principal[row, ahead] += float(burden.principal)
                    new_interest[row, ahead] = float(burden.interest)
            elif change < 0 and path.debt[row, 0] > 0:
                _repay_early(path, row, amount=float(-change))
        return replace(path, interest=path.interest + new_interest), new_interest
