"""Nights that go wrong, with the real command against a loopback server.

A build takes a while, so one night meets all the faults, each in a period of its own.
"""

import resource
import shutil
import signal
import subprocess
from functools import partial
from types import SimpleNamespace

import pytest

from pipeline import open_warehouse
from pipeline.core.catalog import Slot
from pipeline.core.files import sha256_of
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.demo.formats import mirror_path
from pipeline.refresh.intake import take_in
from tests.nights import FIRST, OBCE_COUNT, YEARS, budget, refresh, revenue, wait_for, write_year
from tests.server import serve
from tests.support import (
    OBCE,
    call,
    edit_zip,
    members,
    obce,
    one,
    succeed,
)

FAULTS = {
    2010: (lambda path: path.write_bytes(path.read_bytes()[:300]), "cut short"),
    2011: (lambda path: path.write_text("<!DOCTYPE html><html>Údržba</html>"), "is an HTML page"),
    2012: (
        lambda path: edit_zip(path, b"1007.00 ", b"1OO7.00 "),
        "FINM201.csv, line 2: ZU_ROZKZ '1OO7.00 ' is not a number",
    ),
    2013: (
        lambda path: edit_zip(path, b"ZU_ROZKZ", b"ZU_JINE"),
        "the layout has changed: the header has no column ZU_ROZKZ",
    ),
    2014: (lambda path: edit_zip(path, b";2014012;", b";2014009;"), "holds period 2014-09, where 2014-12 is expected"),
    2015: (lambda path: path.unlink(), "has vanished from the source"),
    2016: (lambda path: None, "lost most of its obce: the budget table has 5 of the 12 held"),
}


@pytest.fixture(scope="module")
def bad_night(first_night, tmp_path_factory):
    folder = shutil.copytree(first_night, tmp_path_factory.mktemp("bad-night") / "data")
    for year in [*FAULTS, 2023]:
        write_year(folder / "new", year, extra=7, count=5 if year == 2016 else OBCE_COUNT)
        shutil.copyfile(budget(folder / "new", year), budget(folder / "mirror", year))
    for year, (spoil, _) in FAULTS.items():
        spoil(budget(folder / "mirror", year))
    with serve(folder / "mirror") as server:
        return SimpleNamespace(folder=folder, result=refresh(folder, server))


@pytest.mark.parametrize("year", FAULTS)
def test_a_faulty_file_is_named_and_its_period_keeps_the_last_good_data(bad_night, year):
    (line,) = (line for line in bad_night.result.stderr.splitlines() if f"{year}_12_Data_CSUIS_FINM.zip" in line)
    assert FAULTS[year][1] in line
    assert bad_night.result.returncode == 1
    assert revenue(bad_night.folder) == dict.fromkeys(YEARS, 1000) | {2023: 1007}
    assert line in succeed(call("status", "--data-dir", bad_night.folder)).stdout


def test_a_lost_version_does_not_bring_back_the_figures_that_it_superseded(bad_night, tmp_path):
    folder = shutil.copytree(bad_night.folder, tmp_path / "data")
    shutil.rmtree(folder / "raw/budget/2023-12/v000002")
    result = call("refresh", "--offline", "--data-dir", folder)
    assert (result.returncode, "no longer holds budget 2023-12" in result.stderr) == (1, True)
    assert revenue(folder)[2023] == 1007


@pytest.mark.parametrize(("file", "command"), [("format.json", "refresh"), ("history/last_refresh.json", "status")])
def test_a_torn_record_is_named(night, file, command):
    (night.folder / file).write_text("")
    result = call(command, "--data-dir", night.folder)
    assert (result.returncode, f"{file}: is damaged" in result.stderr) == (1, True)


def test_a_flag_accepts_a_shrink_and_loaded_tables_replace_only_themselves(bad_night, tmp_path):
    folder = shutil.copytree(bad_night.folder, tmp_path / "data")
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
    shrunk = budget(folder / "mirror", 2016)
    succeed(obce("load", shrunk, *(tmp_path / name for name in files), "--allow-shrink", "--data-dir", folder))
    with open_warehouse(folder) as warehouse:
        assert one(warehouse, "select count(*), count(debt) from fct_statement where year = 2016") == (5, 5)
        assert one(warehouse, "select count(*) from fct_data_issue where issue = 'budget_not_filed'") == 7
        columns = "total_revenue, financing, debt_service, assets_gross, liabilities, debt, depreciation, population"
        found = one(warehouse, f"select {columns} from fct_statement where year = 2024 and ico = ?", FIRST)
        assert found == (1024, None, None, 9050, None, None, None, 250)
        assert one(warehouse, "select name, kind from dim_obec where ico = ?", FIRST) == ("Nová", "městys")
        # The revision of the night before is still there, and a year that is new or gone is no revision.
        assert 2021 not in revenue(folder)
        assert one(
            warehouse, "select list(distinct year order by year) from fct_revision where fact = 'tax_revenue'"
        ) == [2016, 2023]


def test_a_killed_refresh_and_a_full_disk_leave_the_old_warehouse_and_the_next_run_recovers(night):
    write_year(night.mirror, 2023, extra=5)
    before = sha256_of(night.file)
    night.server.scripts["2023_12_Data_CSUIS_FINM.zip"] = [{"cut_at": 200}, {"stall": 60}]
    command = [OBCE, "refresh", "--source", night.server.url, "--data-dir", night.folder]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        wait_for(lambda: not night.server.scripts["2023_12_Data_CSUIS_FINM.zip"], process)
        second = call("refresh", "--offline", "--data-dir", night.folder)
        process.kill()
    assert (second.returncode, "Another refresh is running" in second.stderr) == (1, True)
    assert (sha256_of(night.file), any(night.folder.glob("work/downloads/*.etag"))) == (before, True)

    # No file may grow past 3 MB, which the working database must.
    full = refresh(
        night.folder, night.server, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3 * 10**6,) * 2)
    )
    assert (full.returncode, "File too large" in full.stderr) == (1, True)
    assert sha256_of(night.file) == before
    assert revenue(night.folder)[2023] == 1000

    (night.folder / "warehouse/.obce.duckdb.4194999.partial").write_text("half a file")
    succeed(refresh(night.folder, night.server))
    assert revenue(night.folder)[2023] == 1005
    assert list((night.folder / "warehouse").iterdir()) == [night.file]
    assert [
        *night.folder.rglob("*.partial"),
        *night.folder.glob("work/downloads/*"),
    ] == []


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
