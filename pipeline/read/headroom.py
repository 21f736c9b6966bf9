"""The largest loan that an obec can carry: within today's limits, and by its outlook."""

from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.read.loan_terms import HALER, Loan, with_loan
from pipeline.read.reader import Row
from pipeline.read.scales import Scale

_COVER = Decimal("1.25")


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
        return failing(scales, with_loan(facts, replace(terms, amount=halere * HALER)))

    # Every ratio here grows with the loan, so the limit can be found by halving.
    passes, fails = 0, 10**8
    while not broken_by(fails):
        passes, fails = fails, 4 * fails
    while fails - passes > 1:
        middle = (passes + fails) // 2
        passes, fails = (passes, middle) if broken_by(middle) else (middle, fails)
    amount = passes - passes % 100 if passes >= 100 * 100 else passes
    return Headroom(amount * HALER, "limit", broken_by(fails))


@dataclass(frozen=True)
class Capacity:
    amount: Decimal | None
    reason: str
    year: int | None = None


def capacity(scales: list[Scale], base: Row, years: list[Row], terms: Loan) -> Capacity:
    """`years` are the outlook's, without the loan. Both conditions are linear in it, so each year gives two bounds."""
    needed = [base["mean_revenue_4y"], *(year[f] for year in years for f in ("debt_capacity", "debt_service", "debt"))]
    if not years or None in needed or None in (year["statutory_debt"] for year in years):
        return Capacity(None, "missing")
    rule = next(scale for scale in scales if scale.row["indicator"] == "debt_rule_pct")
    limit = base["mean_revenue_4y"] * Decimal(next(b["lower_bound"] for b in rule.bands if b["light"] == "red")) / 100
    bounds = []
    for elapsed, year in enumerate(years, 1):
        opening, closing = (Decimal(max(terms.term - n, 0)) / terms.term for n in (elapsed - 1, elapsed))
        for reason, room, share in (
            (
                "cover",
                year["debt_capacity"] / _COVER - year["debt_service"],
                opening - closing + opening * terms.rate / 100,
            ),
            ("debt_rule", limit - year["statutory_debt"], closing),
        ):
            if share or room < 0:
                bounds.append(
                    Capacity(Decimal(int(round(room / share, 6))) if room > 0 else Decimal(0), reason, year["year"])
                )
    return min(bounds, key=lambda bound: bound.amount or 0)
