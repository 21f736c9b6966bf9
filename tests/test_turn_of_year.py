"""The files of tests/turn.py come one by one.

What a build gives follows from the files that it reads. So every order is played without building, and three states are
built: November, a December that lacks only its balance sheet, and the whole year.
"""

import itertools
import json
import os
import re
import shutil
from datetime import date

import pytest

from pipeline import open_warehouse
from pipeline.core import freshness
from pipeline.core.catalog import SOURCES, Slot
from pipeline.core.files import read_json, write_json
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.demo.formats import mirror_path, write_period
from pipeline.fetch.update import take_in
from pipeline.query.named_queries import named_queries
from pipeline.store.inbox import arrivals
from pipeline.store.periods import headline_year, latest_periods, slots_in_use, versions_in_use
from pipeline.store.raw import held_slots
from pipeline.transform.recipe import Recipe, file_key
from pipeline.transform.vanished import vanished_slots
from tests import turn
from tests.server import serve
from tests.support import call, filing, obce, one, succeed
from tests.turn import LATE, LATE_AND_SOUND, MOVER, NEW, NO_NOVEMBER, NO_SHEET, OLD, SIGNED, ico

OCTOBER, NOVEMBER, DECEMBER = date(NEW, 10, 31), date(NEW, 11, 30), date(NEW, 12, 31)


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
        monkeypatch.setattr("pipeline.store.filers._known", {})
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


@pytest.fixture(scope="module")
def states(build_once):
    """A folder with each state's warehouse, site and messages."""

    def make(folder):
        turn.write_november(folder / "mirror")
        steps = {"november": [], "half": ["february", "loans", "budget"], "whole": ["balance"]}
        with serve(folder / "mirror") as hook:
            environment = os.environ | {"OBCE_NOTIFY": f"{hook.url.replace('http', 'json')}/hook"}
            for name, files in steps.items():
                turn.release(folder / "mirror", *files)
                options = ["--source", folder / "mirror", "--data-dir", folder / "data", "--keep-snapshots", 0]
                succeed(obce("refresh", *options, env=environment))
                shutil.copyfile(folder / "data/warehouse/obce.duckdb", folder / f"{name}.duckdb")
                told = [message["message"] for message in hook.posted if message["type"] == "success"]
                write_json(folder / f"{name}.json", told)
                hook.posted.clear()

    return build_once("turn", make)


@pytest.fixture(scope="module")
def built(states):
    warehouses = {name: open_warehouse(states / f"{name}.duckdb") for name in ("november", "half", "whole")}
    yield warehouses
    for warehouse in warehouses.values():
        warehouse.close()


def printed(warehouse, *arguments):
    return succeed(call(*arguments, "--warehouse", warehouse.path)).stdout


def present(warehouse):
    """Each obec's row of fct_standing. The lender's screen and Python must give the same."""
    rows = {
        int(row["ico"]): row
        for row in warehouse.rows("from fct_standing semi join fct_latest_period using (ico, year)")
    }
    same = ("year", "standing", "reason", "loan_ceiling", "period_end")
    for answer in warehouse.frame("lender_screen").to_dicts():
        row = rows[int(answer["ico"])]
        in_python = warehouse.standing(answer["ico"]).to_dict()
        assert [answer[name] for name in same] == [row[name] for name in same] == [in_python[name] for name in same]
    assert warehouse.frame("lender_screen").height == len(rows) == turn.COUNT
    return rows


def test_until_the_year_is_whole_no_standing_moves_and_then_one_message_lists_the_real_moves(states, built):
    november, half, whole = ({n: row["standing"] for n, row in present(built[name]).items()} for name in built)
    assert november == half
    assert None not in november.values()
    assert {number for number in whole if whole[number] != half[number]} == {NO_NOVEMBER, MOVER}
    (unmoved,), (moved,) = (read_json(states / f"{name}.json") for name in ("half", "whole"))
    assert "No standing moved." in unmoved
    assert re.findall(r"IČO (\d+)\): (.*)", moved) == [(ico(n), "sound → watch in 2024") for n in (NO_NOVEMBER, MOVER)]


def test_no_ceiling_rises_because_a_file_lacks_an_obec(built):
    november, half, whole = (present(warehouse) for warehouse in built.values())
    for state in (november, half, whole):
        assert [state[number]["loan_ceiling"] for number in (LATE, NO_NOVEMBER, SIGNED)] == [0, 0, 0]
    assert november[LATE] == half[LATE] == whole[LATE]
    assert half[NO_SHEET] == whole[NO_SHEET] and whole[NO_SHEET]["loan_ceiling"] > 0
    assert (whole[SIGNED]["year"], whole[SIGNED]["reason"]) == (NEW, "agreed_loans_pass_limit")
    # Debt of 40 % of its revenue of 1,000 turns a light red. February's loan of 100 comes off that.
    assert [state[LATE_AND_SOUND]["loan_ceiling"] for state in (november, half, whole)] == [400, 300, 300]


def test_a_late_filer_keeps_its_very_outlook(built):
    query = "from fct_current_outlook where ico in ($a, $b) order by all"
    november, half, whole = (one.frame(query, a=ico(LATE), b=ico(LATE_AND_SOUND)) for one in built.values())
    assert november.equals(half) and november.equals(whole)
    assert november["period_end"].to_list() == [NOVEMBER] * 120


def test_a_december_that_is_not_whole_is_in_the_tables_and_is_the_running_year(built):
    half = built["half"]
    assert one(half, "select count(*) from fct_statement where year = ?", NEW) == turn.COUNT - 2
    assert one(half, "select month from fct_interim where ico = ? and year = ?", ico(MOVER), NEW) == 12
    outlook = half.outlook(ico(MOVER))
    assert (outlook.base_year, outlook.period_end) == (OLD, DECEMBER)
    assert outlook.years.filter(year=NEW)["tax_revenue"].item() == 1000


def test_whatever_takes_the_latest_year_takes_the_headline_year(built):
    half, obec = built["half"], ico(turn.BONDS)
    for name, query in named_queries().items():
        given = {parameter.name: obec for parameter in query.parameters if not parameter.default}
        if any(parameter.default == "latest" for parameter in query.parameters):
            assert query.bind(half, given)["year"] in (OLD, None), name
    answers = [half.explain(obec, "debt_rule_pct"), half.what_if(obec), half.loans(obec)]
    assert [answer.year for answer in answers] == [OLD] * 3
    assert set(half.compare([obec, ico(MOVER)]).totals["year"]) == {OLD}
    assert printed(half, "show", obec).startswith(f"Ves {turn.BONDS}, {OLD}\n")
    assert "take 2023 as the latest year" in printed(half, "status")
    # As another client runs the file.
    unbound = half.rows(named_queries()["most_indebted"].sql, {"kraj": None, "year": None, "top": 1})
    assert unbound[0]["year"] == OLD


@pytest.mark.parametrize("command", ["show", "what-if", "outlook"])
@pytest.mark.parametrize(
    ("state", "number", "words"),
    [
        ("november", NO_NOVEMBER, "to 2024-11-30, lack the obec. So this rests on its figures to 2024-10-31"),
        ("half", MOVER, "of 2024 are not both out. So this rests on the obec's figures to 2024-12-31"),
        (
            "whole",
            LATE,
            "statements for 2024 are not all in. So this rests on its year 2023 and its figures to 2024-11-30",
        ),
        ("whole", NO_SHEET, "its year 2023 and its figures to 2024-12-31"),
    ],
)
def test_every_answer_gives_the_date_of_an_obec_that_is_behind(built, command, state, number, words):
    assert words in printed(built[state], command, ico(number)).split("\n\n")[command == "show"]
    assert "So this rests on" not in printed(built["whole"], command, ico(MOVER))


def test_an_organisation_that_the_balance_sheets_lack_is_named(built):
    query = "select ico, year, subject from fct_data_issue where issue = 'organisation_sheet_missing'"
    assert one(built["whole"], query) == (ico(turn.BONDS), NEW, ico(turn.LATE_SCHOOL))
    assert built["half"].rows(query) == []
    assert "organisation with IČO 00000091 is missing" in printed(built["whole"], "show", ico(turn.BONDS))


def test_an_obec_that_the_register_lacks_keeps_its_loans(built):
    whole = built["whole"]
    assert (whole.loans(ico(SIGNED)).year, whole.loans(ico(SIGNED)).undrawn) == (OLD, 700)
    assert (whole.loans(ico(SIGNED), NEW).undrawn, whole.loans(ico(turn.BONDS)).year) == (None, NEW)
    assert "at the end of 2023, less the next year's borrowing (700 CZK is left)" in printed(whole, "show", ico(SIGNED))


@pytest.mark.parametrize(("state", "year"), [("half", OLD), ("whole", NEW)])
def test_the_site_keeps_every_standing(built, tmp_path, state, year):
    printed(built[state], "report", "--all", "--out", tmp_path, "--lang", "en")
    site = json.loads((tmp_path / "data.js").read_text().removeprefix("const SITE = ").rstrip(";\n"))
    rows = {int(row[0]): dict(zip(site["columns"], row, strict=True)) for row in site["rows"]}
    assert site["year"] == year
    assert {n: (row["report_year"], row["standing"], row["loan_ceiling"]) for n, row in rows.items()} == {
        n: (row["year"], row["standing"], row["loan_ceiling"]) for n, row in present(built[state]).items()
    }
    page = (tmp_path / "obec" / f"{ico(LATE)}.html").read_text(encoding="utf-8")
    assert "figures to 2024-11-30" in page and "has no debt" not in page


@pytest.mark.parametrize(("today", "overdue"), [((2025, 5, 31), 0), ((2025, 6, 1), 2), ((2025, 8, 1), 3)])
def test_each_statement_can_be_overdue(built, monkeypatch, today, overdue):
    """The budget has come to February 2025, and the other two to September 2024."""
    monkeypatch.setattr(freshness, "date", type("", (), {"today": lambda: date(*today)}))
    result = call("status", "--check", "--format", "json", "--warehouse", built["half"].path)
    messages = [trouble["message"] for trouble in json.loads(result.stdout)["troubles"]]
    assert (result.returncode, len(messages)) == (overdue > 0, overdue)
    assert any("balance sheet is of 2024-09" in message for message in messages) == (overdue > 0)


def test_from_2022_the_ministrys_limits_count_organisations(built):
    warehouse, founder = built["november"], ico(turn.FOUNDER)
    assert [warehouse.standing(founder, year).reason for year in (2021, 2022)] == ["within_limits", "limit_breached"]
    screened = warehouse.frame("lender_screen", obce=founder)
    assert screened.select("simu_grade", "ministry_grade").row(0) == ("ok", "watch")
    # Liabilities of 1,000 are 25 % of assets of 6,950 after a loan of (1,737.50 - 1,000) / 0.75.
    limit = warehouse.what_if(founder, "984 Kč").indicators.filter(method="simu_2022", unit="%").row(-1, named=True)
    assert (limit["indicator"], limit["after_light"]) == ("group_liabilities_to_assets_pct", "red")
    assert warehouse.frame("obec_history", obec=founder)["ministry_grade"].to_list()[-3:] == ["ok", "watch", "watch"]
    assert "With its contributory organisations, current assets are 0.95 times" in printed(warehouse, "show", founder)


def test_debt_that_the_register_lacks_counts_towards_the_limit(built):
    assert built["november"].standing(ico(turn.BONDS)).reason == "agreed_loans_pass_limit"
    assert "will owe 75.0 % of today's mean revenue" in printed(built["november"], "show", ico(turn.BONDS))


def test_an_obec_whose_cash_runs_out_is_on_watch(built):
    answer = built["november"].standing(ico(turn.LOSING))
    assert (answer.standing, answer.reason, answer.loan_ceiling) == ("watch", "cash_runs_out", 0)
    assert "Watch. By the outlook its money runs out" in printed(built["november"], "show", ico(turn.LOSING))
