"""The debt indicators after a loan, and the largest loan that passes every limit.

Formulas and scales are read from the warehouse's dimensions, so there is no second copy of either.
"""

import re
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal

from pipeline.read.warehouse import Obec, Row, Warehouse

_HALER = Decimal("0.01")
_JUDGED_BY = ("simu", "msk")


@dataclass(frozen=True)
class Loan:
    amount: Decimal = Decimal(0)
    term: int = 15
    rate: Decimal = Decimal(5)

    def balance_after(self, years: int) -> Decimal:
        return (self.amount * (self.term - years) / self.term).quantize(_HALER, ROUND_HALF_UP)

    def payments_in(self, year: int) -> tuple[Decimal, Decimal]:
        """Principal and interest in the loan's first, second, … year."""
        opening = self.balance_after(year - 1)
        return opening - self.balance_after(year), (opening * self.rate / 100).quantize(_HALER, ROUND_HALF_UP)


def with_loan(facts: Row, loan: Loan, year: int = 0) -> Row:
    """The facts at the end of the loan's nth year. Year 0 is the test case: all the debt, and the first payments."""
    owed, (principal, interest) = loan.balance_after(year), loan.payments_in(max(year, 1))
    changes = {
        "assets_gross": loan.amount,
        **dict.fromkeys(("debt", "statutory_debt", "long_term_debt", "liabilities", "long_term_liabilities"), owed),
        **dict.fromkeys(("principal_repaid", "net_principal_repaid"), principal),
        "debt_service": principal + interest,
        "interest_paid": interest,
        "operating_balance": -interest,
    }
    # An older warehouse has no statutory debt, and its formulas do not ask for it.
    return facts | {fact: facts[fact] + change for fact, change in changes.items() if facts.get(fact) is not None}


@dataclass(frozen=True)
class Mark:
    value: float | None
    status: str
    light: str | None


class Scale:
    """One debt indicator, with its bands in one method if it has any."""

    def __init__(self, row: Row, bands: list[Row]) -> None:
        self.row, self.bands = row, bands
        self._numerator, self._denominator = (
            [(-1 if sign == "-" else 1, fact) for sign, fact in re.findall(r"([+-]?)\s*(\w+)", row[term] or "")]
            for term in ("numerator", "denominator")
        )

    def _value(self, facts: Row) -> tuple[float | None, str]:
        if any(facts[fact] is None for _, fact in self._numerator + self._denominator):
            return None, "missing_input"
        numerator = sum(sign * facts[fact] for sign, fact in self._numerator)
        denominator = sum(sign * facts[fact] for sign, fact in self._denominator) if self._denominator else 1
        if denominator > 0:
            return self.row["factor"] * float(numerator * 100) / float(denominator * 100), "ok"
        if numerator == 0 and self.row["zero_is_a_value"]:
            return 0.0, "ok"
        return None, "zero_denominator" if denominator == 0 else "negative_denominator"

    def judge(self, facts: Row) -> Mark:
        value, status = self._value(facts)
        if value is None:
            return Mark(
                None,
                status,
                next((b["light"] for b in self.bands if b["band"] == self.row.get(f"{status}_band")), None),
            )
        reached = [
            band
            for band in self.bands
            if band["lower_bound"] is None
            or value > band["lower_bound"]
            or (value == band["lower_bound"] and band["includes_lower"])
        ]
        return Mark(value, status, reached[-1]["light"] if reached else None)


def debt_scales(warehouse: Warehouse) -> list[Scale]:
    """The Ministry's two debt limits, and the debt lights."""
    rows = warehouse.rows(
        """select method, dim_indicator.*, zero_denominator_band, negative_denominator_band
        from dim_method_indicator as used join dim_indicator using (indicator) join dim_method using (method)
        where method in ? and indicator_group = 'debt' and weight is not null
        order by dim_method.position, used.position""",
        [list(_JUDGED_BY)],
    )
    bands = warehouse.rows("from dim_band where method in ? order by position", [list(_JUDGED_BY)])
    return [
        Scale(row, [b for b in bands if (b["method"], b["indicator"]) == (row["method"], row["indicator"])])
        for row in rows
    ]


@dataclass(frozen=True)
class Headroom:
    amount: Decimal | None
    """Whole CZK, or haléře below 100 CZK. None where an input is missing."""
    reason: str
    """`missing` or `undefined` inputs, a limit already `breached`, or the `limit` that a larger loan would break."""
    scales: list[Scale]


def failing(scales: list[Scale], facts: Row) -> list[Scale]:
    return [scale for scale in scales if scale.judge(facts).light == "red"]


def headroom(scales: list[Scale], facts: Row, terms: Loan) -> Headroom:
    if breached := failing(scales, facts):
        return Headroom(Decimal(0), "breached", breached)
    if missing := [scale for scale in scales if scale.judge(facts).status == "missing_input"]:
        return Headroom(None, "missing", missing)
    # Over a denominator that is not positive, any debt is undefined. No limit would stop it, and none vouches for it.
    smallest = with_loan(facts, replace(terms, amount=Decimal(1)))
    if undefined := [s for s in scales if (mark := s.judge(smallest)).value is None and mark.light is None]:
        return Headroom(None, "undefined", undefined)

    def broken_by(halere: int) -> list[Scale]:
        return failing(scales, with_loan(facts, replace(terms, amount=halere * _HALER)))

    # Every ratio here grows with the loan, so the limit can be found by halving.
    passes, fails = 0, 10**8
    while not broken_by(fails):
        passes, fails = fails, 4 * fails
    while fails - passes > 1:
        middle = (passes + fails) // 2
        passes, fails = (passes, middle) if broken_by(middle) else (middle, fails)
    amount = passes - passes % 100 if passes >= 100 * 100 else passes
    return Headroom(amount * _HALER, "limit", broken_by(fails))


def latest_rated_year(warehouse: Warehouse, obec: Obec) -> int:
    """The latest year with the inputs of the debt lights, or failing that the latest filed."""
    query = "select max(year) as year from fct_rating where ico = ? and method = 'msk' and status = 'ok'"
    return warehouse.filed_year(obec, warehouse.rows(query, [obec.ico])[0]["year"])
