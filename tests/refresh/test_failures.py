"""Nights that go wrong, with the real command against a loopback server.

A build takes a while, so one night meets all the faults. conftest.py tells its story.
"""

import re
import shutil
import signal
import subprocess
from functools import partial

import pytest

from pipeline import open_warehouse
from pipeline.core.catalog import Slot
from pipeline.core.files import sha256_of
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import last_outcome, open_run
from pipeline.demo.formats import mirror_path
from pipeline.refresh.intake import take_in
from tests.nights import (
    FAULTS,
    FIRST,
    RESTATED_YEAR,
    SHRUNK_YEAR,
    YEARS,
    budget,
    revenue,
    wait_for,
    write_year,
)
from tests.support import (
    OBCE,
    call,
    members,
    obce,
    one,
    succeed,
)


@pytest.mark.parametrize("year", FAULTS)
def test_a_faulty_file_is_named_and_its_period_keeps_the_last_good_data(second_night, year):
    (line,) = (
        line for line in second_night.last.result.stderr.splitlines() if f"{year}_12_Data_CSUIS_FINM.zip" in line
    )
    assert FAULTS[year][1] in line
    assert second_night.last.result.returncode == 1
    assert revenue(second_night.folder) == dict.fromkeys(YEARS, 1000) | {RESTATED_YEAR: 1001}
    assert line in succeed(call("status", "--data-dir", second_night.folder)).stdout


def test_a_lost_version_does_not_bring_back_the_figures_that_it_superseded(second_night, tmp_path):
    folder = shutil.copytree(second_night.folder, tmp_path / "data")
    shutil.rmtree(folder / f"raw/budget/{RESTATED_YEAR}-12/v000002")
    result = call("refresh", "--offline", "--data-dir", folder)
    assert (result.returncode, f"no longer holds budget {RESTATED_YEAR}-12" in result.stderr) == (1, True)
    assert revenue(folder)[RESTATED_YEAR] == 1001


@pytest.mark.parametrize(("file", "command"), [("format.json", "refresh"), ("history/last_refresh.json", "status")])
def test_a_torn_record_is_named(night, file, command):
    (night.folder / file).write_text("")
    result = call(command, "--data-dir", night.folder)
    assert (result.returncode, f"{file}: is damaged" in result.stderr) == (1, True)


def test_a_flag_accepts_a_shrink_and_loaded_tables_replace_only_themselves(second_night, tmp_path):
    folder = shutil.copytree(second_night.folder, tmp_path / "data")
    write_year(tmp_path / "new", 2024, extra=24)
    files = {
        "příjmy.txt": members(budget(tmp_path / "new", 2024))["FINM201_2024012.csv"]
        .decode()
        .replace(".", ",")
        .encode("utf-16"),
        "aktiva.csv": members(mirror_path(tmp_path / "new", Slot("balance", 2024, 12)))["ROZV1_2024012.csv"],
        "lexikon 2024.csv": "Kód obce;Název obce;Typ obce;Počet obyvatel\n500001;Nová;městys;250\n".encode("cp1250"),
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    shutil.rmtree(folder / "raw/budget/2021-12")
    shrunk = budget(folder / "mirror", SHRUNK_YEAR)
    succeed(obce("load", shrunk, *(tmp_path / name for name in files), "--allow-shrink", "--data-dir", folder))
    with open_warehouse(folder) as warehouse:
        assert one(warehouse, "select count(*), count(debt) from fct_statement where year = ?", SHRUNK_YEAR) == (5, 5)
        assert one(warehouse, "select count(*) from fct_data_issue where issue = 'budget_not_filed'") == 7
        columns = "total_revenue, financing, debt_service, assets_gross, liabilities, debt, depreciation, population"
        found = one(warehouse, f"select {columns} from fct_statement where year = 2024 and ico = ?", FIRST)
        assert found == (1024, None, None, 9050, None, None, None, 250)
        assert one(warehouse, "select name, kind from dim_obec where ico = ?", FIRST) == ("Nová", "městys")
        # The revision of the night before is still there, and a year that is new or gone is no revision.
        assert 2021 not in revenue(folder)
        assert one(
            warehouse, "select list(distinct year order by year) from fct_revision where fact = 'tax_revenue'"
        ) == [SHRUNK_YEAR, RESTATED_YEAR]


def test_a_second_refresh_does_not_start_beside_the_first(second_night):
    rival = second_night.killed.rival
    assert (rival.returncode, "Another refresh is running" in rival.stderr) == (1, True)


def test_a_killed_refresh_leaves_the_old_warehouse_and_a_download_to_resume(second_night):
    killed = second_night.killed
    assert (killed.checksum, killed.can_resume) == (second_night.first_checksum, True)


def test_a_disk_that_fills_while_dbt_builds_leaves_the_old_warehouse(second_night):
    full = second_night.full_disk
    assert full.result.returncode == 1
    assert re.search("(?s)dbt says.*File too large", full.result.stderr)
    assert (full.checksum, full.revenue[RESTATED_YEAR]) == (second_night.first_checksum, 1000)


def test_after_a_kill_and_a_full_disk_the_next_run_recovers_and_clears_what_they_left(second_night):
    folder = second_night.folder
    outcome = last_outcome(DataFolder.at(folder))
    assert (outcome.published, outcome.failure, len(outcome.refused)) == (True, None, len(FAULTS))
    assert revenue(folder)[RESTATED_YEAR] == 1001
    assert [path.name for path in (folder / "warehouse").iterdir()] == ["obce.duckdb"]
    assert [*folder.rglob("*.partial"), *folder.glob("work/downloads/*")] == []


def test_a_year_that_vanished_from_raw_is_refused(night):
    for period in ("budget/2015-12", "balance/2012-12"):
        shutil.rmtree(night.folder / "raw" / period)
    before = sha256_of(night.file)
    result = call("refresh", "--offline", "--data-dir", night.folder)
    assert (result.returncode, sha256_of(night.file)) == (1, before)
    assert "no longer holds balance 2012-12, budget 2015-12" in result.stderr and "--allow-shrink" in result.stderr


def test_a_refused_file_fails_every_refresh_until_it_is_mended(night):
    good = budget(night.mirror, 2020).read_bytes()
    budget(night.mirror, 2020).write_text("<html>Údržba</html>")
    for options in ([], ["--offline"], ["--years", 2019]):
        result = call("refresh", "--source", night.mirror, "--data-dir", night.folder, *options)
        assert (result.returncode, "2020_12_Data_CSUIS_FINM.zip: is an HTML page" in result.stderr) == (1, True)
        assert "1 refused" in succeed(call("status", "--data-dir", night.folder)).stdout
    budget(night.mirror, 2020).write_bytes(good)
    succeed(call("refresh", "--source", night.mirror, "--data-dir", night.folder))
    assert "0 refused" in succeed(call("status", "--data-dir", night.folder)).stdout


def test_ctrl_c_stops_a_download_and_keeps_those_that_finished(night, tmp_path):
    night.server.scripts["2012_12_Data_CSUIS_FINM.zip"] = [{"stall": 120}]
    command = [OBCE, "refresh", "--source", night.server.url, "--data-dir", tmp_path / "new"]
    # A process started in the background inherits an ignored SIGINT.
    listen = partial(signal.signal, signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=listen) as process:
        wait_for(lambda: not night.server.scripts["2012_12_Data_CSUIS_FINM.zip"], process)
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate()[1]
    assert (process.returncode, [name for name, _, _ in night.server.log][-1]) == (1, "2011_12_Data_CSUIS_FINM.zip")
    night.server.log.clear()
    with open_run(DataFolder.at(tmp_path / "new"), Options(source=night.server.url, years=range(2010, 2013))) as run:
        take_in(run, ["register", "budget"], ["register", "budget"])
    assert ([status for _, status, _ in night.server.log], len(run.outcome.accepted)) == ([304, 304, 304, 200], 4)


@pytest.mark.parametrize("arguments", [["--years", "2019-2016"], ["--years", "1999"], ["--years", "soon"], ["--what"]])
def test_wrong_use_exits_2(arguments):
    assert call("refresh", *arguments).returncode == 2


@pytest.mark.parametrize(("source", "message"), [("absent", "neither a folder nor"), (".", "nothing to build")])
def test_a_source_without_files_is_an_error(tmp_path, source, message):
    result = obce("refresh", "--source", tmp_path / source, "--data-dir", tmp_path / "data")
    assert (result.returncode, message in result.stderr) == (1, True)
    assert not (tmp_path / "data/warehouse/obce.duckdb").exists()
