"""A small country whose year 2024 closes file by file."""

from dataclasses import replace
from datetime import date

from pipeline.core.catalog import Slot
from pipeline.demo.formats import mirror_path, write_lists, write_period
from tests.support import filing, loan, unit

OLD, NEW = 2023, 2024
OCTOBER, NOVEMBER, DECEMBER = date(NEW, 10, 31), date(NEW, 11, 30), date(NEW, 12, 31)
SOUND = {"tax": 1000, "running": 600, "investment": 200, "buildings": 5000, "cash": 900, "payables": 100}
FLOWS = ("tax", "running", "investment")

LATE = 1
"""Has borrowed 900 by November, and every file of December lacks it."""
LATE_AND_SOUND = 2
"""Every file of December lacks it too. It has a ceiling, and borrows 100 in February."""
NO_SHEET = 3
"""Only December's balance sheet lacks it."""
NO_NOVEMBER = 4
"""Has borrowed 900 by October, and November's file lacks it."""
SIGNED = 5
"""Signed a loan of 700 in 2023, which it has not drawn. Only the new register lacks it."""
MOVER = 6
"""Closes 2024 with more payables than current assets."""
BONDS = 7
"""Owes 55 % of its revenue outside the register, and has signed 20 % more."""
FOUNDER = 8
"""Its school owes 900 within the year, which takes their joint liquidity to 950 / 1,000."""
LOSING = 9
"""Within every limit, and spends 400 a year more than it gets."""
COUNT = 14
SCHOOL = 90
LATE_SCHOOL = 91
"""That of BONDS. December's balance sheet lacks it."""

FILES = {
    "budget": [Slot("budget", NEW, 12)],
    "balance": [Slot("balance", NEW, 12), Slot("income", NEW, 12)],
    "loans": [Slot("loans", NEW, 12)],
    "february": [Slot("budget", NEW + 1, 2)],
}


def ico(number):
    return f"{number:08}"


def _undrawn(czk, year):
    return loan(czk, drawn=0, signed=f"{min(year, OLD)}0301", matures="20401231")


def _filing(number, year, month):
    czk = SOUND | {"tax": 1000 + 10 * (number > LOSING) * (year - 2019) * number}
    if number == LOSING:
        czk["running"] = 1400
    czk |= {flow: czk[flow] * month // 12 for flow in FLOWS}
    if number in (LATE, NO_NOVEMBER) and year == NEW:
        czk |= {"borrowed": 900, "investment": 1100, "loan": 900}
    if number == LATE_AND_SOUND and year > NEW:
        czk["borrowed"] = 100
    if number == SIGNED and year == OLD:
        czk["loans"] = [_undrawn(700, year)]
    if number == BONDS:
        czk |= {"loan": 550, "loans": [_undrawn(200, year)] if year >= OLD else []}
    if number == MOVER and (year, month) == (NEW, 12):
        czk["payables"] = 1000
    return filing(number, has_balance=(number, year, month) != (NO_SHEET, NEW, 12), **czk)


def _write(root, year, month, lacking=()):
    filings = [_filing(number, year, month) for number in range(1, COUNT + 1) if number not in lacking]
    school = replace(filing(SCHOOL, buildings=1000, cash=50, payables=900), budget=None)
    late_school = replace(filing(LATE_SCHOOL, has_balance=(year, month) != (NEW, 12)), budget=None)
    write_period(root, year, month, [*filings, school, late_school])
    if month not in (9, 12):
        for statement in ("balance", "income"):
            mirror_path(root, Slot(statement, year, month)).unlink()


def write_november(root):
    """The source as it stands in January."""
    obce = [unit(number) for number in range(1, COUNT + 1)]
    schools = [unit(SCHOOL, people=None, founder=ico(FOUNDER)), unit(LATE_SCHOOL, people=None, founder=ico(BONDS))]
    write_lists(root, [*obce, *schools])
    for year in range(2018, NEW):
        _write(root, year, 12)
    for year, month in ((OLD, 10), (OLD, 11), (NEW, 9), (NEW, 10)):
        _write(root, year, month)
    _write(root, NEW, 11, lacking=[NO_NOVEMBER])


def release(root, *names):
    """Add these of FILES to the source."""
    ahead = root / "unreleased"
    if not ahead.exists():
        _write(ahead, NEW, 12, lacking=[LATE, LATE_AND_SOUND])
        _write(ahead, NEW + 1, 2)
    for name in names:
        for slot in FILES[name]:
            mirror_path(root, slot).write_bytes(mirror_path(ahead, slot).read_bytes())
