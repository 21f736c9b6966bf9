"""What a refresh rebuilds and what it keeps, with the real command against a loopback server."""

import os
import re
import shutil
from collections import defaultdict

import duckdb
from pipeline.transform.state import working_database

from pipeline import open_warehouse
from pipeline.core.catalog import Slot
from pipeline.core.files import sha256_of
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.demo.formats import mirror_path, write_period
from pipeline.publish.published import published_recipe
from pipeline.transform import plan
from tests.nights import FIRST, budget, refresh, revenue
from tests.server import serve
from tests.support import (
    ROOT,
    call,
    differing_tables,
    edit_zip,
    filing,
    members,
    obce,
    one,
    succeed,
    write_zip,
)

RESTATED_YEAR = 2013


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
    assert {status for _, status, _ in night.server.log} == {304, 404}
    assert state() == before


def test_a_snapshot_that_a_killed_run_did_not_write_is_made_up_for(night):
    shutil.rmtree(night.folder / "snapshots")
    before = sha256_of(night.file)
    succeed(refresh(night.folder, night.server, "--offline"))
    assert len(list(night.folder.glob("snapshots/*/datapackage.json"))) == 1
    assert sha256_of(night.file) == before


def test_a_restatement_under_an_open_reader_and_a_full_rebuild_after_it(night, tmp_path):
    edit_zip(budget(night.mirror, RESTATED_YEAR), b"1511;0.00 ;0.00 ;1000.00", b"1511;0.00 ;0.00 ;1001.00")
    edit_zip(
        mirror_path(night.mirror, Slot("balance", RESTATED_YEAR, 12)),
        b"B.;-;50.00 ;0.00 ;50.00",
        b"B.;-;51.00 ;0.00 ;51.00",
    )
    night.file.chmod(0o644)
    with duckdb.connect(night.file) as reader:  # For writing, as a careless client does, which locks out all others.
        reader.execute("create table scribbles as select 1")
        # The user's own dbt settings would have cost the other years, or failed the build.
        succeed(
            refresh(night.folder, night.server, env=os.environ | {"DBT_FULL_REFRESH": "true", "DBT_TARGET": "prod"})
        )
        assert reader.execute("select max(total_revenue) from fct_statement where ico = ?", [FIRST]).fetchone() == (
            1000,
        )
    assert revenue(night.folder)[RESTATED_YEAR] == 1001
    with open_warehouse(night.folder) as warehouse:
        query = "select ico, year, old_value, new_value from fct_revision where fact = 'total_revenue'"
        assert one(warehouse, query) == (FIRST, RESTATED_YEAR, 1000, 1001)
        assert one(warehouse, "select list(year order by year) from fct_revision where fact = 'mean_revenue_4y'") == [
            2013,
            2014,
            2015,
            2016,
        ]
    status = [line.split() for line in succeed(call("status", "--data-dir", night.folder)).stdout.splitlines()]
    assert ["Ves", "1", "2013", "total_revenue", "1,000.00", "1,001.00"] in status
    assert ["Ves", "1", "2013", "simu", "watch", "(1)", "ok", "(0)"] in status
    assert any(words[:2] == ["Last", "refresh,"] and words[-2:] == ["published", "2013"] for words in status)
    assert len(list(night.folder.glob("snapshots/*/datapackage.json"))) == 1

    incremental = night.file.rename(tmp_path / "incremental.duckdb")
    shutil.rmtree(night.folder / "work")
    night.server.log.clear()
    succeed(refresh(night.folder, night.server, "--offline"))
    assert night.server.log == []
    assert differing_tables(incremental, night.file, ignoring=()) == []


def test_changed_code_methods_or_files_change_the_recipe(night, monkeypatch):
    with open_run(DataFolder.at(night.folder), Options()) as run:
        published = published_recipe(run)
        assert plan.make_plan(run).recipe == published
        with monkeypatch.context() as patch:
            patch.setattr(plan, "code_fingerprint", lambda: "edited")
            assert plan.make_plan(run).recipe.code != published.code
        shutil.rmtree(night.folder / "raw/income/2020-12")
        assert plan.make_plan(run).recipe.years_changed_since(published) == [2020]
        shutil.copytree(ROOT / "docs/examples", night.folder / "methods", ignore=shutil.ignore_patterns("*pl[ao]*"))
        assert plan.make_plan(run).recipe.code != published.code


def test_new_bytes_with_the_same_rows_rebuild_nothing_and_are_fetched_once(night):
    register = mirror_path(night.mirror, Slot("register"))
    head, *rows, foot = register.read_text().replace("?>\n", "?>").splitlines()
    register.write_text("\n".join([head, *reversed(rows), foot]))
    write_zip(budget(night.mirror, 2020), members(budget(night.mirror, 2020)) | {"readme.txt": "Generated again."})
    before = sha256_of(night.file), sorted(night.folder.glob("snapshots/*")), sorted(night.folder.glob("raw/*/*/v*"))
    assert "up to date" in succeed(refresh(night.folder, night.server)).stdout
    night.server.log.clear()
    succeed(refresh(night.folder, night.server))
    assert 200 not in {status for _, status, _ in night.server.log}
    assert before == (
        sha256_of(night.file),
        sorted(night.folder.glob("snapshots/*")),
        sorted(night.folder.glob("raw/*/*/v*")),
    )


def built_from(folder):
    with working_database(DataFolder.at(folder)) as connection:
        return set(connection.execute("select name, year, digest from state.built_from").fetchall())


def test_a_population_and_a_running_year_rebuild_only_what_rests_on_them(night):
    population = mirror_path(night.mirror, Slot("population"))
    population.write_text(re.sub(r'("2015",".*"500001"),"100"', r'\1,"150"', population.read_text()))
    write_period(night.mirror, 2024, 6, [filing(1, tax=40)])
    before, (old,) = built_from(night.folder), night.folder.glob("snapshots/2*")
    succeed(refresh(night.folder, night.server, "--keep-snapshots", 2))
    rebuilt = defaultdict(set)
    for name, year, _ in built_from(night.folder) - before:
        rebuilt[name].add(year)
    assert rebuilt["fct_budget_line"] == rebuilt["int_budget_facts"] == {2024}
    assert rebuilt["fct_indicator"] - {2024, 2025, 2026} == rebuilt["fct_percentile"] - {2024, 2025, 2026} == {2015}
    with open_warehouse(night.folder) as warehouse:
        assert (
            one(warehouse, "select revenue_per_capita from obec_year where ico = ? and year = 2015", FIRST)
            == 1000 / 150
        )
    new = max(night.folder.glob("snapshots/2*"))
    shared = {path.stem for path in new.iterdir() if path.samefile(old / path.name)}
    assert "fct_budget_line" in shared and not {"fct_indicator", "fct_interim"} & shared


def test_a_data_folder_of_the_first_release_is_taken_over(released_folder, tmp_path):
    folder = shutil.copytree(released_folder, tmp_path / "data")
    with open_warehouse(folder) as warehouse:
        before = [warehouse.rows(f"from {table}") for table in ("fct_revision", "internal.grade_change")]
    kept = {
        path: sha256_of(path) for part in ("raw", "snapshots/2*") for path in folder.glob(f"{part}/**/*.[pzx][aim]*")
    }
    with serve(folder / "mirror") as server:
        for record in folder.glob("raw/**/provenance.json"):
            record.write_text(re.sub(r"http://127.0.0.1:\d+", server.url, record.read_text()))
        succeed(obce("refresh", "--source", server.url, "--data-dir", folder))
    assert {status for _, status, _ in server.log} == {304, 404}
    assert kept == {path: sha256_of(path) for path in kept} != {}
    with open_warehouse(folder) as warehouse:
        assert [warehouse.rows(f"from {table}") for table in ("fct_revision", "internal.grade_change")] == before
        assert one(warehouse, "select old_value, new_value from fct_revision where fact = 'tax_revenue'") == (
            1000,
            1001,
        )
        assert one(warehouse, "select count(*), count(statutory_debt) from fct_statement") == (48, 48)
        assert one(warehouse, "select count(*) from fct_rating where method = 'bank_screen'") == 48
