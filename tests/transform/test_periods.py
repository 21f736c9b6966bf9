"""Which periods are fetched, read and the latest while the files of tests/turn.py come in. Nothing is built."""

import itertools
import shutil
from datetime import date

import pytest

from pipeline.core.catalog import SOURCES, Slot
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.demo.formats import mirror_path, write_period
from pipeline.fetch.inbox import arrivals
from pipeline.fetch.raw import held_slots
from pipeline.refresh.intake import take_in
from pipeline.transform.periods import headline_year, latest_periods, slots_in_use, versions_in_use
from pipeline.transform.recipe import Recipe, file_key
from pipeline.transform.vanished import vanished_slots
from tests import turn
from tests.support import filing
from tests.turn import (
    DECEMBER,
    LATE,
    LATE_AND_SOUND,
    MOVER,
    NEW,
    NO_NOVEMBER,
    NO_SHEET,
    NOVEMBER,
    OCTOBER,
    OLD,
    ico,
)


def fetch(root, years=None, **options):
    folder = DataFolder.at(root / "data")
    with open_run(folder, Options(years, str(root / "mirror"), **options)) as run:
        take_in(run)
    return run.outcome


@pytest.fixture(scope="module")
def fetched(tmp_path_factory):
    root = tmp_path_factory.mktemp("november")
    turn.write_november(root / "mirror")
    assert fetch(root).refused == []
    return root


@pytest.fixture
def root(fetched, tmp_path):
    return shutil.copytree(fetched, tmp_path / "root")


def periods(root):
    return {int(row.ico): (row.year, row.period_end) for row in latest_periods(DataFolder.at(root / "data"))}


def expected_periods(come):
    expected = dict.fromkeys(range(1, turn.COUNT + 1), (OLD, NOVEMBER)) | {NO_NOVEMBER: (OLD, OCTOBER)}
    for number in expected.keys() - {LATE, LATE_AND_SOUND} if "budget" in come else ():
        expected[number] = (OLD, DECEMBER)
        if "balance" in come and number != NO_SHEET:
            expected[number] = (NEW, date(NEW + 1, 2, 28) if "february" in come else DECEMBER)
    return expected


def test_in_every_order_each_obec_keeps_its_own_latest_period_until_its_year_is_whole(fetched, tmp_path):
    roots, files_read = {(): fetched}, {}
    for steps in range(1, len(turn.FILES) + 1):
        for order in itertools.permutations(turn.FILES, steps):
            roots[order] = root = shutil.copytree(roots[order[:-1]], tmp_path / "-".join(order))
            turn.release(root / "mirror", order[-1])
            assert fetch(root, range(NEW, NEW + 2)).refused == [], order
            folder = DataFolder.at(root / "data")
            assert headline_year(folder) == (NEW if {"budget", "balance"} <= set(order) else OLD), order
            assert periods(root) == expected_periods(order), order
            files = {one.provenance.sha256 for source in SOURCES for one in versions_in_use(folder, source)}
            assert files_read.setdefault(frozenset(order), files) == files, order
    assert sum(len(order) == 4 for order in roots) == 24


def interims(root, which=held_slots):
    return [slot.period for slot in which(DataFolder.at(root / "data"), "budget") if slot.month < 12]


def test_a_first_build_takes_the_period_before_only_if_the_latest_lacks_an_obec(root):
    assert interims(root) == ["2023-10", "2023-11", "2024-10", "2024-11"]
    assert periods(root)[NO_NOVEMBER] == (OLD, OCTOBER)

    shutil.rmtree(root / "data")
    turn.release(root / "mirror", "budget", "balance")
    fetch(root)
    assert (interims(root, slots_in_use), periods(root)[LATE]) == (["2024-11"], (OLD, NOVEMBER))

    shutil.rmtree(root / "data")
    write_period(root / "mirror", NEW, 12, [filing(number, tax=1) for number in range(1, turn.COUNT + 1)])
    fetch(root)
    assert interims(root) == []


@pytest.mark.parametrize("is_first_build", [False, True])
@pytest.mark.parametrize(("filed", "is_refused"), [(6, True), (7, False)])
def test_a_first_file_with_under_half_of_the_obce_is_refused(root, filed, is_refused, is_first_build):
    if is_first_build:
        shutil.rmtree(root / "data")
    write_period(root / "mirror", NEW, 12, [filing(number, tax=1, cash=1) for number in range(1, filed + 1)])
    refused = fetch(root).refused
    # The budget is compared with November's 13 obce, and the other two with September's 14.
    assert len(refused) == (3 if is_refused else 0)
    assert headline_year(DataFolder.at(root / "data")) == (OLD if is_refused else NEW)
    assert periods(root)[turn.COUNT] == (OLD, NOVEMBER)
    if is_refused:
        assert periods(root)[NO_NOVEMBER] == (OLD, OCTOBER)
        assert "2024_12_Data_CSUIS_FINM.zip: lacks most obce: the budget table has 6, and " in refused[0]
        assert fetch(root, allow_shrink=True).refused == []


@pytest.mark.parametrize(("month", "is_outdated"), [(11, False), (12, True)])
def test_figures_are_outdated_once_they_end_more_than_a_year_before_the_countrys(root, month, is_outdated):
    write_period(root / "mirror", NEW + 1, month, [filing(number, tax=1) for number in range(2, turn.COUNT + 1)])
    for statement in ("Rozvaha", "ZiskZtraty"):
        next((root / "mirror").rglob(f"{statement}/{NEW + 1}_*")).unlink()
    fetch(root)
    (late,) = (row for row in latest_periods(DataFolder.at(root / "data")) if row.ico == ico(LATE))
    assert (late.period_end, late.is_outdated) == (NOVEMBER, is_outdated)


def test_an_obec_that_stops_filing_keeps_its_last_period_and_no_other_is_read_for_it(root):
    turn.release(root / "mirror", "budget", "balance")
    others = [filing(number, tax=1, cash=1) for number in range(2, turn.COUNT + 1)]
    for month in (3, 6, 12):
        write_period(root / "mirror", NEW + 1, month, others)
        fetch(root)
        assert interims(root, slots_in_use) == ["2024-11", *[f"2025-{month:02}"] * (month < 12)]
        assert periods(root)[LATE] == (OLD, NOVEMBER)


def test_a_refused_period_before_is_downloaded_once_and_taken_when_it_is_mended(root):
    shutil.rmtree(root / "data")
    turn.release(root / "mirror", "budget")
    november = mirror_path(root / "mirror", Slot("budget", NEW, 11))
    whole = november.read_bytes()
    november.write_bytes(whole[:100])
    folder = DataFolder.at(root / "data")
    nights = [(fetch(root).refused, arrivals(folder, "budget")[0].path.stat().st_ctime_ns) for _ in range(2)]
    assert nights[0] == nights[1] and "2024_11_Data" in nights[0][0][0]
    november.write_bytes(whole)
    fetch(root)
    assert (fetch(root).refused, periods(root)[LATE]) == ([], (OLD, NOVEMBER))


def test_a_damaged_note_of_a_files_obce_is_made_again(root, monkeypatch):
    for _ in range(2):
        monkeypatch.setattr("pipeline.parse.filers._known", {})
        assert periods(root) == expected_periods(())
        note = root / "data/work/members/budget-2024-11-budget.json"
        note.write_text(note.read_text().replace(ico(MOVER), ico(NO_NOVEMBER)))


def test_an_interim_period_that_a_late_filer_rests_on_must_not_vanish(root):
    turn.release(root / "mirror", "budget")
    fetch(root)
    folder = DataFolder.at(root / "data")
    october, november = Slot("budget", NEW, 10), Slot("budget", NEW, 11)
    published = Recipe("", {file_key(slot, "budget"): "hash" for slot in (october, november)})
    shutil.rmtree(root / "data/raw/budget/2024-10")
    assert vanished_slots(folder, published) == []
    shutil.rmtree(root / "data/raw/budget/2024-11")
    assert november in vanished_slots(folder, published)
