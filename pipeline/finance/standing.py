"""The one word for how an obec stands in a year."""

from dataclasses import dataclass

from pipeline.core.settings import FEWEST_RESERVE_MONTHS

STANDING_LIGHTS = {"sound": "green", "watch": "amber", "serious": "red"}
_MINISTRY_LIMITS = 3


@dataclass(frozen=True)
class Signs:
    """What the warehouse has found about an obec-year."""

    has_overhang: bool
    agreed_loans_pass_limit: bool
    reserves_months: float | None
    limits_breached: int
    """Of the Ministry's, as far as each can be judged."""
    are_limits_judged: bool
    early_warning_position: int | None
    """Its place in the named query early_warnings."""
    early_warning_signal: str | None = None
    """What put it there."""

    @property
    def is_short_of_cash(self) -> bool:
        return self.reserves_months is not None and self.reserves_months < FEWEST_RESERVE_MONTHS


@dataclass(frozen=True)
class Judgement:
    word: str | None
    """`serious`, `watch` or `sound`. None where nothing is known to be wrong, and too little is known."""
    reason: str

    @property
    def light(self) -> str | None:
        return None if self.word is None else STANDING_LIGHTS[self.word]


def standing_of(signs: Signs, cash_runs_out: bool) -> Judgement:
    if signs.has_overhang:
        return Judgement("serious", "liabilities_overhang")
    if signs.limits_breached == _MINISTRY_LIMITS:
        return Judgement("serious", "all_limits_breached")
    if signs.limits_breached:
        return Judgement("watch", "limit_breached")
    if signs.is_short_of_cash:
        return Judgement("watch", "cash_is_short")
    if signs.agreed_loans_pass_limit:
        return Judgement("watch", "agreed_loans_pass_limit")
    if cash_runs_out:
        return Judgement("watch", "cash_runs_out")
    if signs.early_warning_position is not None:
        return Judgement("watch", "early_warning")
    if signs.are_limits_judged:
        return Judgement("sound", "within_limits")
    return Judgement(None, "missing_input")
