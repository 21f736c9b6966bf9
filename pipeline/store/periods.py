"""Which of the held periods feed the warehouse, and which figures are the latest.

A year's files come one by one, and each lacks some obce that file late. None of that is news about an obec. The rules
are here alone: a build publishes their result as dim_year and fct_latest_period, and everything else reads those.
"""

from dataclasses import dataclass
from datetime import date

from pipeline.core.catalog import DECEMBER, STATEMENTS, Slot, months_between
from pipeline.core.folder import DataFolder
from pipeline.store.filers import held_members, only_obce, registered_obce
from pipeline.store.raw import Version, held_slots, tables_in_use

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


def _open_slots(folder: DataFolder, source: str) -> list[Slot]:
    """From the headline year on, since late filers may still lack that one. No earlier interim period matters."""
    headline = headline_year(folder) or 0
    return [slot for slot in held_slots(folder, source) if (slot.year or 0) >= headline]


def _lacks_obce(folder: DataFolder, periods: list[Slot]) -> bool:
    """Whether these periods of one year together lack an obec of the two Decembers before, or else of the register."""
    source = periods[0].source
    year = periods[0].year or 0
    expected = _obce_in(folder, Slot(source, year - 1, DECEMBER)) | _obce_in(folder, Slot(source, year - 2, DECEMBER))
    lacking = expected or registered_obce(folder) or frozenset()
    for slot in periods:
        lacking -= _obce_in(folder, slot)
    return bool(lacking)


def is_superseded(folder: DataFolder, slot: Slot) -> bool:
    """Whether an interim period is no obec's latest any more, since later ones of its year are held."""
    later = [held for held in held_slots(folder, slot.source) if held.year == slot.year and held.period > slot.period]
    if slot.month in (None, DECEMBER) or not later:
        return False
    return later[0] not in _open_slots(folder, slot.source) or not _lacks_obce(folder, later)


def slots_in_use(folder: DataFolder, source: str) -> list[Slot]:
    """Oldest first. For a statement they are the Decembers, and each period that may be an obec's latest."""
    slots = held_slots(folder, source)
    if source not in STATEMENTS:
        return slots
    still_needed = [slot for slot in _open_slots(folder, source) if not is_superseded(folder, slot)]
    return [slot for slot in slots if slot.month == DECEMBER or slot in still_needed]


def versions_in_use(folder: DataFolder, source: str) -> list[Version]:
    """By period, and within one the oldest first."""
    by_folder = {}
    for slot in slots_in_use(folder, source):
        for version in tables_in_use(folder, slot).values():
            by_folder[version.folder] = version
    return [by_folder[path] for path in sorted(by_folder)]


def budgets_that_lack_obce(folder: DataFolder) -> list[Slot]:
    """The latest budget statement of each year that is still open, if it lacks an obec."""
    latest = {slot.year: slot for slot in _open_slots(folder, "budget")}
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
