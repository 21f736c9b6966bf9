"""What a year that is not over is expected to bring."""

from collections import defaultdict
from dataclasses import dataclass, fields
from decimal import Decimal

import numpy as np
import polars as pl

from pipeline.finance.loans import SignedLoan, burden_in, drawing
from pipeline.finance.year import RunningYear
from pipeline.transform.models.debt_path import YEARS_AHEAD, DebtPath
from pipeline.transform.models.panel import Matrix, Panel


@dataclass(frozen=True)
class Interim:
    statements: pl.DataFrame
    """The rows of fct_interim."""
    year_before: pl.DataFrame
    """Each obec's facts by the same month a year before."""
    signed: pl.DataFrame
    """The rows of fct_loan with something undrawn."""


class Running:
    """The interim statements of the year after the panel's last, with a row for each of the panel's obce."""

    def __init__(self, panel: Panel, interim: Interim) -> None:
        self._panel, self._year_before = panel, interim.year_before
        self.year = panel.years[-1] + 1
        self._interim = interim.statements.filter(
            pl.col("year") == self.year, pl.col("ico").is_in(panel.icos.implode())
        )
        self._signed: dict[str, list[SignedLoan]] = defaultdict(list)
        loans = interim.signed.filter(year=self.year - 1).sort("undrawn", "loan_id", descending=[True, False])
        for ico, *loan in loans.select("ico", *(field.name for field in fields(SignedLoan))).iter_rows():
            self._signed[ico].append(SignedLoan(*loan))
        self.month = self.so_far("month")
        self.is_filed = np.isfinite(self.month)

    def so_far(self, fact: str) -> Matrix:
        return self._panel.by_obec(self._interim, fact)

    def share_remaining(self, fact: str) -> Matrix:
        """The median obec's after the same month a year before, or without that statement the share of months."""
        earlier = self._year_before.filter(pl.col("year") == self.year - 1)
        whole_year = self._panel[fact][:, -1]
        shares = 1 - self._panel.by_obec(earlier, fact) / np.where(whole_year > 0, whole_year, np.nan)
        if np.isfinite(shares).any():
            return np.full(len(shares), np.clip(np.nanmedian(shares), 0, 1))
        return 1 - self.month / 12

    def expected(self, fact: str, forecast: Matrix) -> Matrix:
        return np.asarray(np.round(self.so_far(fact) + forecast * self.share_remaining(fact)))

    def debt_path(self, scheduled: DebtPath) -> tuple[DebtPath, Matrix]:
        """With what was borrowed or repaid early so far. Also gives the interest that the new debt adds."""
        debt, principal, interest = scheduled.debt.copy(), scheduled.principal.copy(), scheduled.interest.copy()
        new_interest = np.zeros_like(interest)
        statements = self._interim.select(field.name for field in fields(RunningYear)).iter_rows()
        for row, statement in zip(self._panel.rows_of(self._interim["ico"]), statements, strict=True):
            if np.isnan(principal[row, 0]):
                continue
            change = RunningYear(*statement).change_of_debt(Decimal(f"{principal[row, 0]:.2f}"))
            if change > 0:
                loans = drawing(self._signed[self._panel.icos[int(row)]], change, self.year - 1).drawn
                for ahead in range(YEARS_AHEAD):
                    burden = burden_in(self.year + ahead, loans)
                    debt[row, ahead] += float(burden.debt)
                    principal[row, ahead] += float(burden.principal)
                    new_interest[row, ahead] = float(burden.interest)
            elif change < 0 and debt[row, 0] > 0:
                opening = debt[row, 0] + principal[row, 0]
                share_left = max(1 + float(change) / debt[row, 0], 0)
                debt[row] = np.round(debt[row] * share_left, 2)
                principal[row] = -np.diff(debt[row], prepend=opening)
                interest[row, 1:] = np.round(interest[row, 1:] * share_left)
        return DebtPath(debt, principal, interest + new_interest, scheduled.is_scheduled), new_interest
