"""Sums in which a missing amount stays missing."""

from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal

Money = Decimal | None
"""CZK. None is missing, and is never taken for zero."""

ZERO = Decimal(0)
CROWN = Decimal(1)
HALER = Decimal("0.01")


def plus(*amounts: Money) -> Money:
    total = ZERO
    for amount in amounts:
        if amount is None:
            return None
        total += amount
    return total


def minus(amount: Money, *others: Money) -> Money:
    taken = plus(*others)
    if amount is None or taken is None:
        return None
    return amount - taken


def larger(first: Money, second: Money) -> Money:
    if first is None or second is None:
        return None
    return max(first, second)


def smaller(first: Money, second: Money) -> Money:
    if first is None or second is None:
        return None
    return min(first, second)


def rounded(amount: Decimal, unit: Decimal) -> Decimal:
    return amount.quantize(unit, ROUND_HALF_UP)


def rounded_down(amount: Decimal, unit: Decimal) -> Decimal:
    return amount.quantize(unit, ROUND_FLOOR)
