"""What a refresh rebuilds and what it keeps, with the real command against a loopback server."""

import re
import shutil

import pytest

from pipeline import ObceError, open_warehouse
from pipeline.core.catalog import Slot
from pipeline.core.files import sha256_of
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.demo.formats import mirror_path
from pipeline.publish.published import read_publication
from pipeline.transform import build_plan
from tests.nights import FIRST, RESTATED_YEAR, YEARS, budget, refresh, revenue
from tests.server import PAGE, serve
from tests.support import (
    ROOT,
    call,
    members,
    obce,
    one,
    succeed,
    unpack_release,
    write_zip,
)


def statuses_of_files(server):
    """Without the web page that answers the catalogue's address, and from March 2027 the folders that we guess."""
    return {status for _, status, size in server.log if (status, size) != (200, len(PAGE))}


def test_a_quiet_night_downloads_parses_and_rebuilds_nothing(night):
    def state():
        return {
            path: path.stat().st_mtime_ns
            for part in ("warehouse", "work/parsed", "snapshots")
            for path in (night.folder / part).rglob("*")
        }

    before = state()
    succeed(refresh(night.folder, night.server))  # The port is new, so this run learns the addresses.
    night.server.log.clear()
    assert "up to date" in succeed(refresh(night.folder, night.server)).stdout
    assert statuses_of_files(night.server) == {304, 404}
    assert state() == before


def test_an_open_reader_keeps_the_old_figures_and_does_not_hold_up_the_new(second_night):
    assert second_night.last.readers_revenue == dict.fromkeys(YEARS, 1000)
    assert revenue(second_night.folder) == dict.fromkeys(YEARS, 1000) | {RESTATED_YEAR: 1001}


def test_a_restatement_is_a_revision_of_its_year_and_of_the_means_after_it(second_night):
    with open_warehouse(second_night.folder) as warehouse:
        query = "select ico, year, old_value, new_value from fct_revision where fact = 'total_revenue'"
        assert one(warehouse, query) == (FIRST, RESTATED_YEAR, 1000, 1001)
        means = "select list(year order by year) from fct_revision where fact = 'mean_revenue_4y'"
        assert one(warehouse, means) == [2017, 2018, 2019, 2020]


def test_status_shows_the_restated_fact_and_the_grade_that_it_moved(second_night):
    status = [line.split() for line in succeed(call("status", "--data-dir", second_night.folder)).stdout.splitlines()]
    assert ["Ves", "1", "2017", "total_revenue", "1,000.00", "1,001.00"] in status
    assert ["Ves", "1", "2017", "simu", "watch", "(1)", "ok", "(0)"] in status
    assert any(words[:2] == ["Last", "refresh,"] and words[-2:] == ["published", "2017"] for words in status)


def test_a_new_snapshot_shares_the_files_of_the_tables_that_did_not_change(second_night):
    old, new = sorted(second_night.folder.glob("snapshots/2*"))
    shared = {path.stem for path in new.iterdir() if path.samefile(old / path.name)}
    assert {"fct_income_line", "fct_loan", "dim_obec"} <= shared and not {"fct_budget_line", "obec_year"} & shared


@pytest.mark.parametrize("cause", ["nothing", "--rebuild", "work/ is gone", "a method"])
def test_what_makes_a_build_due(night, monkeypatch, cause):
    def stop(*_):
        raise ObceError("dbt was asked to build")

    monkeypatch.setattr("pipeline.refresh.steps.build_tables", stop)
    if cause == "work/ is gone":
        shutil.rmtree(night.folder / "work")
    if cause == "a method":
        shutil.copytree(ROOT / "docs/examples", night.folder / "methods", ignore=shutil.ignore_patterns("*pl[ao]*"))
    flags = [cause] if cause.startswith("--") else []
    result = call("refresh", "--offline", "--data-dir", night.folder, *flags)
    assert ("dbt was asked to build" in result.stderr) == (cause != "nothing")


def test_changed_code_or_files_change_the_recipe(night, monkeypatch):
    with open_run(DataFolder.at(night.folder), Options()) as run:
        published = read_publication(run.folder).recipe
        assert build_plan.plan_build(run).recipe == published
        with monkeypatch.context() as patch:
            patch.setattr(build_plan, "code_fingerprint", lambda: "edited")
            assert build_plan.plan_build(run).recipe.code != published.code
        shutil.rmtree(night.folder / "raw/income/2020-12")
        assert build_plan.plan_build(run).recipe.years_changed_since(published) == [2020]


def test_new_bytes_with_the_same_rows_rebuild_nothing_and_are_fetched_once(night):
    register = mirror_path(night.mirror, Slot("register"))
    head, *rows, foot = register.read_text().replace("?>\n", "?>").splitlines()
    register.write_text("\n".join([head, *reversed(rows), foot]))
    write_zip(budget(night.mirror, 2020), members(budget(night.mirror, 2020)) | {"readme.txt": "Generated again."})
    before = sha256_of(night.file), sorted(night.folder.glob("snapshots/*")), sorted(night.folder.glob("raw/*/*/v*"))
    assert "up to date" in succeed(refresh(night.folder, night.server)).stdout
    night.server.log.clear()
    succeed(refresh(night.folder, night.server))
    assert 200 not in statuses_of_files(night.server)
    assert before == (
        sha256_of(night.file),
        sorted(night.folder.glob("snapshots/*")),
        sorted(night.folder.glob("raw/*/*/v*")),
    )


@pytest.mark.parametrize("commit", ["75c127b", "81ac5dd"])
@pytest.mark.builds
def test_a_data_folder_of_a_release_opens_and_refreshes_with_no_new_download(commit, tmp_path):
    folder = unpack_release(commit, tmp_path / "data")
    with open_warehouse(folder) as warehouse:
        before = [warehouse.rows(f"from {table}") for table in ("fct_revision", "internal.grade_change")]
    kept = {
        path: sha256_of(path) for part in ("raw", "snapshots/2*") for path in folder.glob(f"{part}/**/*.[pzx][aim]*")
    }
    with serve(folder / "mirror") as server:
        for record in folder.glob("raw/**/provenance.json"):
            record.write_text(re.sub(r"http://127.0.0.1:\d+", server.url, record.read_text()))
        succeed(obce("refresh", "--source", server.url, "--data-dir", folder))
    assert statuses_of_files(server) == {304, 404}
    assert kept == {path: sha256_of(path) for path in kept} != {}
    with open_warehouse(folder) as warehouse:
        assert [warehouse.rows(f"from {table}") for table in ("fct_revision", "internal.grade_change")] == before
        assert one(warehouse, "select old_value, new_value from fct_revision where fact = 'tax_revenue'") == (
            1000,
            1001,
        )
        assert one(warehouse, "select count(*), count(statutory_debt) from fct_statement") == (48, 48)
        assert one(warehouse, "select count(*) from fct_rating where method = 'bank_screen'") == 48
