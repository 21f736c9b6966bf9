"""Which of the held periods feed the warehouse, and which figures are the latest.

A year's files come one by one, and each lacks some obce that file late. None of that is news about an obec. The rules
are here alone: a build publishes their result as dim_year and fct_latest_period, and everything else reads those.
"""

from dataclasses import dataclass
from datetime import date
from itertools import groupby

from pipeline.core.catalog import DECEMBER, STATEMENTS, Slot, months_between
from pipeline.core.folder import DataFolder
from pipeline.fetch.raw import Version, held_slots, tables_in_use
from pipeline.parse.filers import held_members, only_obce, registered_obce

_MAIN_TABLES = {"budget": ("budget",), "balance": ("assets", "liabilities"), "income": ("income",)}
"""A statement counts as held, and an obec as being in it, if that is so of all these tables."""
_MONTHS_UNTIL_OUTDATED = 12


@dataclass(frozen=True)
class LatestPeriod:
    """A row of fct_latest_period."""

    ico: str
    year: int
    period_end: date
    country_period_end: date
    is_outdated: bool


def _is_held(folder: DataFolder, slot: Slot) -> bool:
    return tables_in_use(folder, slot).keys() >= set(_MAIN_TABLES[slot.source])


def _obce_in(folder: DataFolder, slot: Slot) -> frozenset[str]:
    if not _is_held(folder, slot):
        return frozenset()
    held = tables_in_use(folder, slot)
    in_each_table = [held_members(folder, held[table], table) for table in _MAIN_TABLES[slot.source]]
    return only_obce(folder, frozenset.intersection(*in_each_table))


def _december_years(folder: DataFolder, source: str) -> set[int]:
    decembers = [slot for slot in held_slots(folder, source) if slot.month == DECEMBER]
    return {slot.year for slot in decembers if slot.year and _is_held(folder, slot)}


def headline_year(folder: DataFolder) -> int | None:
    """The latest year whose December budget and balance sheet are both held. Failing that, the latest with a budget."""
    with_budget = _december_years(folder, "budget")
    whole = with_budget & _december_years(folder, "balance")
    return max(whole or with_budget, default=None)


def _obce_awaited(folder: DataFolder, source: str, year: int) -> frozenset[str]:
    """Those whose latest figures may be of this year: the obce of the two Decembers before, or else of the register."""
    before = _obce_in(folder, Slot(source, year - 1, DECEMBER)) | _obce_in(folder, Slot(source, year - 2, DECEMBER))
    awaited = before or registered_obce(folder) or frozenset()
    for later_year in range(year + 1, (headline_year(folder) or 0) + 1):
        awaited -= _obce_in(folder, Slot("budget", later_year, DECEMBER))
    return awaited


def _lacks_obce(folder: DataFolder, periods: list[Slot]) -> bool:
    """Whether these periods of one year together lack an obec."""
    lacking = _obce_awaited(folder, periods[0].source, periods[0].year or 0)
    for slot in periods:
        lacking -= _obce_in(folder, slot)
    return bool(lacking)


def is_superseded(folder: DataFolder, slot: Slot) -> bool:
    """Whether an interim period can be no obec's latest, since later ones of its year have them all."""
    later = [held for held in held_slots(folder, slot.source) if held.year == slot.year and held.period > slot.period]
    return slot.month not in (None, DECEMBER) and bool(later) and not _lacks_obce(folder, later)


def _in_use_of_year(folder: DataFolder, periods: list[Slot]) -> list[Slot]:
    """Its last period, and each earlier one that has an obec which the later ones lack."""
    *earlier, last = periods
    year = last.year or 0
    if last.month != DECEMBER and year < (headline_year(folder) or 0):
        return []  # A year that is missing, of which a month is held to compare with.
    in_use = [last]
    lacking = _obce_awaited(folder, last.source, year) - _obce_in(folder, last) if earlier else frozenset()
    for slot in reversed(earlier):
        if not lacking:
            break
        if found := lacking & _obce_in(folder, slot):
            in_use.insert(0, slot)
            lacking -= found
    return in_use


def slots_in_use(folder: DataFolder, source: str) -> list[Slot]:
    """Oldest first. For a statement they are the Decembers, and each period that is some obec's latest."""
    slots = held_slots(folder, source)
    if source not in STATEMENTS:
        return slots
    in_use = []
    for _, periods in groupby(slots, lambda slot: slot.year):
        in_use += _in_use_of_year(folder, list(periods))
    return in_use


def versions_in_use(folder: DataFolder, source: str) -> list[Version]:
    """By period, and within one the oldest first."""
    by_folder = {}
    for slot in slots_in_use(folder, source):
        for version in tables_in_use(folder, slot).values():
            by_folder[version.folder] = version
    return [by_folder[path] for path in sorted(by_folder)]


def budgets_that_lack_obce(folder: DataFolder) -> list[Slot]:
    """The latest budget statement of each year from the headline year on, if it lacks an obec."""
    headline = headline_year(folder) or 0
    latest = {slot.year: slot for slot in held_slots(folder, "budget") if (slot.year or 0) >= headline}
    return [slot for slot in latest.values() if _lacks_obce(folder, [slot])]


def _latest_years(folder: DataFolder, headline: int) -> dict[str, int]:
    """By IČO, its last December budget up to the headline year. It waits a year for that December's balance sheet."""
    years: dict[str, int] = {}
    for year in sorted(_december_years(folder, "budget")):
        if year <= headline:
            years |= dict.fromkeys(_obce_in(folder, Slot("budget", year, DECEMBER)), year)
    for ico in _obce_with_whole_year(folder, headline - 1) - _obce_with_whole_year(folder, headline):
        years[ico] = headline - 1
    return years


def _obce_with_whole_year(folder: DataFolder, year: int) -> frozenset[str]:
    return _obce_in(folder, Slot("budget", year, DECEMBER)) & _obce_in(folder, Slot("balance", year, DECEMBER))


def latest_periods(folder: DataFolder) -> list[LatestPeriod]:
    """Advice starts from an obec's latest year, and goes on to its last budget statement of the year after."""
    headline = headline_year(folder)
    if headline is None:
        return []
    budgets = {slot: _obce_in(folder, slot) for slot in slots_in_use(folder, "budget") if _is_held(folder, slot)}
    country_end = list(budgets)[-1].last_day
    periods = []
    for ico, year in sorted(_latest_years(folder, headline).items()):
        end = max(slot.last_day for slot, obce in budgets.items() if slot.year in (year, year + 1) and ico in obce)
        periods.append(
            LatestPeriod(ico, year, end, country_end, months_between(end, country_end) > _MONTHS_UNTIL_OUTDATED)
        )
    return periods
