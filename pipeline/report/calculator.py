"""What the loan calculator on an obec's page starts from. templates/calculator.js does the rest."""

from dataclasses import dataclass
from decimal import Decimal

from pipeline.finance.ceiling import Use
from pipeline.finance.situation import Register
from pipeline.query.assessments import Assessment


@dataclass(frozen=True)
class CalculatorInputs:
    """Amounts are whole haléře as text, since a number in JavaScript would not keep them exact."""

    rooms: dict[str, str]
    """The tightest for each use, where one is known."""
    is_complete: bool
    """If not, the ceiling is 0 where a known room makes it so, and else unknown."""


def _halere(amount: Decimal) -> str:
    return str(int(100 * amount))


def calculator_inputs(assessment: Assessment) -> CalculatorInputs:
    ceiling = assessment.ceiling
    rooms = {}
    for use in Use:
        if amounts := [room.amount for room in ceiling.rooms_on_any_terms if room.use is use]:
            rooms[use.value] = _halere(min(amounts))
    has_both_amounts = ceiling.headroom.amount is not None and ceiling.capacity.amount is not None
    is_usable = assessment.situation.register is not Register.UNREADABLE and ceiling.reason != "figures_outdated"
    return CalculatorInputs(rooms, has_both_amounts and is_usable)
