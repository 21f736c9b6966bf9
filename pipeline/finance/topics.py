"""An obec's revenue and spending by topic, and what changed most in them."""

from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal

from pipeline.finance.money import ZERO, Money, minus

COUNCIL_TERM = 4
"""Years."""
OWN_TAX = "own_corporate_tax"
_PAYS_OWN_TAX = "finance_and_other"
_MOST_CHANGES = 4
_MOST_CAUSES = 3
_LEAST_EXPLAINED = Decimal("0.5")
_MOST_EXPLAINED = Decimal("1.2")
"""Parts that add up to much more than the change would hide another that moved against it."""
_SMALLEST_CHANGE = Decimal("0.005")
"""As a share of revenue."""
_NOTABLE_OWN_TAX = Decimal("0.01")
_ONE_PARAGRAPH_SHARE = Decimal("0.9")


@dataclass(frozen=True)
class Topic:
    """A row of dim_topic."""

    topic: str
    side: str
    name_cs: str
    name_en: str


@dataclass(frozen=True, slots=True)
class TopicYear:
    """A row of fct_topic."""

    year: int
    topic: str
    actual: Money
    investment: Money
    investment_4y: Money

    @property
    def running(self) -> Money:
        return minus(self.actual, self.investment)


@dataclass(frozen=True, slots=True)
class Part:
    """What one item, or one paragraph, adds to a topic in a year."""

    year: int
    topic: str
    is_paragraph: bool
    code: str
    name: str | None
    actual: Decimal
    running: Decimal


@dataclass(frozen=True)
class Cause:
    part: Part
    change: Decimal


@dataclass(frozen=True)
class Change:
    """Of a topic without its investment, which comes in lumps and says little of one year against another."""

    topic: str
    before: Decimal
    """In the crowns of its own year."""
    after: Decimal
    change: Decimal
    """In the crowns of the later year, where inflation is known."""
    causes: list[Cause]


def telling_parts(parts: list[Part]) -> list[Part]:
    """Of one topic: its paragraphs, or its items if it has none or one paragraph is nearly all of it."""
    by_paragraph: dict[str, Decimal] = defaultdict(Decimal)
    for part in parts:
        if part.is_paragraph:
            by_paragraph[part.code] += abs(part.actual)
    has_several = max(by_paragraph.values(), default=ZERO) < _ONE_PARAGRAPH_SHARE * sum(by_paragraph.values())
    return [part for part in parts if part.is_paragraph == has_several]


def _add_up(parts: list[Part], year: int, running: Decimal) -> bool:
    return sum(part.running for part in parts if part.year == year) == running


def _causes(parts: list[Part], first_year: int, inflation: Decimal, change: Decimal) -> list[Cause]:
    """The fewest parts that make up most of the change. A move from one code to another shows as both."""
    changes: dict[str, Decimal] = defaultdict(Decimal)
    latest: dict[str, Part] = {}
    for part in sorted(parts, key=lambda part: part.year):
        changes[part.code] += -inflation * part.running if part.year == first_year else part.running
        latest[part.code] = part
    if len(changes) == 1:
        return []
    causes: list[Cause] = []
    for code in sorted(changes, key=lambda code: (-abs(changes[code]), code))[:_MOST_CAUSES]:
        causes.append(Cause(latest[code], changes[code]))
        if change and _LEAST_EXPLAINED < sum(cause.change for cause in causes) / change < _MOST_EXPLAINED:
            return causes
    return []


@dataclass(frozen=True)
class Budgets:
    """One obec's topics in `year` and in `compared_year`."""

    year: int
    compared_year: int | None
    """Four years before, or the first that it filed after that."""
    revenue: Money
    amounts: dict[tuple[str, int], TopicYear]
    """By topic and year."""
    parts: dict[str, list[Part]]
    """By topic."""

    def running(self, topic: str, year: int) -> Money:
        found = self.amounts.get((topic, year))
        return found.running if found else None

    @property
    def notable_own_tax(self) -> Money:
        """The tax that the obec pays to itself, if it is over 1 % of revenue."""
        tax = self.running(OWN_TAX, self.year)
        return tax if tax and self.revenue and tax > _NOTABLE_OWN_TAX * abs(self.revenue) else None

    def _change(self, topic: str, earlier: int, inflation: Decimal) -> Change | None:
        before = self.running(topic, earlier)
        after = self.running(topic, self.year)
        if before is None or after is None:
            return None
        return Change(topic, before, after, after - inflation * before, causes=[])

    def _with_causes(self, change: Change, earlier: int, inflation: Decimal) -> Change:
        parts = telling_parts(self.parts.get(change.topic, []))
        # A statement with a faulty row can have its topics and no lines.
        if not (_add_up(parts, earlier, change.before) and _add_up(parts, self.year, change.after)):
            return change
        return replace(change, causes=_causes(parts, earlier, inflation, change.change))

    def largest_changes(self, topics: list[Topic], inflation: Decimal) -> list[Change]:
        """`inflation` turns the compared year's crowns into this year's."""
        earlier = self.compared_year
        if earlier is None or self.revenue is None:
            return []
        changes = {one.topic: change for one in topics if (change := self._change(one.topic, earlier, inflation))}
        sizes = {topic: abs(found.change) for topic, found in changes.items() if topic != OWN_TAX}
        # The obec's own tax swells both sides and moves no money, so it makes no change large.
        if OWN_TAX in changes and _PAYS_OWN_TAX in changes:
            without_own_tax = changes[_PAYS_OWN_TAX].change - changes[OWN_TAX].change
            sizes[_PAYS_OWN_TAX] = min(sizes[_PAYS_OWN_TAX], abs(without_own_tax))
        notable = [topic for topic, size in sizes.items() if size > _SMALLEST_CHANGE * abs(self.revenue)]
        notable.sort(key=lambda topic: -sizes[topic])
        return [self._with_causes(changes[topic], earlier, inflation) for topic in notable[:_MOST_CHANGES]]
