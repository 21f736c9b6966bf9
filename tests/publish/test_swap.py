"""From a finished build to the published file. The build is the first night's, so none of these runs dbt."""

import errno
import os
import shutil
import subprocess
import sys

import duckdb
import pytest

from pipeline import ObceError, open_warehouse
from pipeline.core import files
from pipeline.core.files import read_json, sha256_of
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.errors import BusyError
from pipeline.publish import swap
from pipeline.refresh.steps import lay_out_sources
from pipeline.transform.build_plan import plan_build
from pipeline.transform.working_database import read_build, record_build
from tests.nights import PERSON, revenue
from tests.support import call, differing_tables, flip_bit_in_table, one, succeed
from tests.windows import windows_rules


def publish(night):
    """As the asset `warehouse` does. Without its checksum the published file counts as due."""
    folder = DataFolder.at(night.folder)
    folder.warehouse_checksum.unlink(missing_ok=True)
    with open_run(folder, Options()) as run:
        swap.publish(run, plan_build(run))


def refresh_offline(night):
    return call("refresh", "--offline", "--data-dir", night.folder)


def run_sql(database, statement):
    with duckdb.connect(database) as connection:
        connection.execute(statement)


def spoil_unnoticed(night, spoil):
    """As if dbt itself had left the working database so."""
    folder = DataFolder.at(night.folder)
    build = read_build(folder)
    spoil(folder.database)
    record_build(folder, build)


def test_the_published_bytes_hold_no_path_and_no_private_name(first_night):
    secrets = [first_night.name, "work/parsed", PERSON.split()[1][:-1]]
    working = (first_night / "work/database/obce.duckdb").read_bytes()
    assert [secret for secret in secrets if secret.encode() in working] == secrets
    published = [first_night / "warehouse/obce.duckdb", *first_night.glob("snapshots/*/*")]
    assert [(path.name, word) for path in published for word in secrets if word.encode() in path.read_bytes()] == []
    with open_warehouse(first_night) as warehouse:
        query = "select list(schema_name) from duckdb_schemas() where database_name = 'obce'"
        assert sorted(one(warehouse, query)) == ["internal", "main"]


@pytest.mark.parametrize(
    "spoil",
    [
        lambda database: run_sql(database, "update fct_statement set total_revenue = 0 where year = 2012"),
        lambda database: flip_bit_in_table(database, "fct_indicator", "value"),
        lambda database: database.unlink(),
    ],
    ids=["an edit", "a flipped bit", "no database"],
)
def test_a_database_that_is_not_as_we_left_it_is_refused_and_started_again(night, spoil):
    folder = DataFolder.at(night.folder)
    spoil(folder.database)
    with pytest.raises(ObceError, match="is missing or damaged, or something other than a refresh has written to it"):
        publish(night)
    with open_run(folder, Options()) as run:
        assert lay_out_sources(run, plan_build(run), keep_unfinished=True).done == set()
    with duckdb.connect(folder.database) as connection:
        assert connection.sql("select distinct schema_name from duckdb_tables()").fetchall() == [("landing",)]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        (
            "delete from fct_budget_line where year = 2019",
            "fct_budget_line has 0 rows of IČO 00000001 in 2019, where 2",
        ),
        ("insert into fct_loan from fct_loan where ico = '00000002'", "fct_loan has 4 rows of IČO 00000002 in 2021"),
        ("delete from obec_year where year = 2015", "obec_year has 0 rows of IČO 00000001 in 2015, where 1 were"),
        ("delete from fct_rating where year in (2011, 2012)", "fct_rating lacks 2011-2012"),
        (None, "cannot be written or read, so nothing is published.*checksum"),
    ],
)
def test_a_build_that_differs_from_what_was_parsed_or_cannot_be_read_is_not_published(night, statement, message):
    if statement:
        spoil_unnoticed(night, lambda database: run_sql(database, statement))
    else:
        spoil_unnoticed(night, lambda database: flip_bit_in_table(database, "fct_indicator", "value"))
    before = sha256_of(night.file)
    with pytest.raises(ObceError, match=message):
        publish(night)
    assert (sha256_of(night.file), read_build(DataFolder.at(night.folder))) == (before, None)


def test_a_new_file_that_is_damaged_as_it_is_written_is_not_published(night, monkeypatch):
    write = swap.write_public_file

    def write_badly(path, *arguments):
        write(path, *arguments)
        flip_bit_in_table(path, "fct_indicator", "value")

    monkeypatch.setattr(swap, "write_public_file", write_badly)
    before = sha256_of(night.file)
    with pytest.raises(ObceError, match="checksum"):
        publish(night)
    assert sha256_of(night.file) == before


def test_a_quiet_night_notices_a_damaged_warehouse_and_publishes_it_again(night, first_night):
    flip_bit_in_table(night.file, "fct_indicator", "value")
    assert "has been damaged or written to" in succeed(refresh_offline(night)).stderr
    assert differing_tables(first_night / "warehouse/obce.duckdb", night.file, ignoring=()) == []


def test_a_damaged_history_is_written_again_while_there_is_a_warehouse(night):
    history = night.folder / "history/published.duckdb"
    flip_bit_in_table(history, "statement", "total_revenue")
    assert "is written again from the warehouse" in succeed(refresh_offline(night)).stderr
    with duckdb.connect(history) as connection:
        assert connection.execute("select sum(total_revenue) from statement where ico = '00000001'").fetchone() == (
            14_000,
        )
    history.write_bytes(b"torn")
    night.file.unlink()
    result = refresh_offline(night)
    assert (result.returncode, f"{history} is damaged" in result.stderr, history.read_bytes()) == (1, True, b"torn")


def test_the_history_is_not_written_from_a_warehouse_that_someone_edited(night):
    night.file.chmod(0o644)
    run_sql(night.file, "update fct_statement set total_revenue = 0 where year = 2015")
    (night.folder / "history/published.duckdb").unlink()
    result = refresh_offline(night)
    assert (result.returncode, "there is no whole warehouse" in result.stderr) == (1, True)


def test_everything_is_published_where_chmod_and_links_are_refused(night, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    for name in ("chmod", "fchmod", "link"):
        monkeypatch.setattr(os, name, refuse)
    night.file.unlink()
    shutil.rmtree(night.folder / "history")
    (night.folder / "snapshots/latest.json").unlink()
    succeed(refresh_offline(night))
    assert revenue(night.folder)[2023] == revenue(night.folder / "snapshots")[2023] == 1000


def test_on_windows_a_reader_blocks_the_swap_and_the_finished_build_waits(night, monkeypatch):
    monkeypatch.setattr(files, "REPLACE_PAUSES_SECONDS", (0,))
    (night.folder / "history/warehouse_checksum.json").unlink()
    with windows_rules() as windows:
        with windows.reader(night.file):
            blocked = refresh_offline(night)
        assert (blocked.returncode, "must close it" in blocked.stderr) == (1, True)
        succeed(refresh_offline(night))
    record = read_json(night.folder / "history/last_refresh.json")
    assert (record["published"], record["dbt_seconds"]) == (True, {})


def test_a_working_database_that_another_program_holds_is_left_to_it(night):
    folder = DataFolder.at(night.folder)
    hold = "import duckdb, sys; connection = duckdb.connect(sys.argv[1]); print(flush=True); sys.stdin.read()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", hold, folder.database], **pipes) as holder:
        holder.stdout.readline()
        with open_run(folder, Options(rebuild=True)) as run, pytest.raises(BusyError, match="Close the working"):
            lay_out_sources(run, plan_build(run))
    assert read_build(folder).done


def test_a_working_database_that_the_user_linked_to_another_disk_stays_there(night, tmp_path):
    folder = DataFolder.at(night.folder)
    elsewhere = folder.database.parent.rename(tmp_path / "disk")
    folder.database.parent.symlink_to(elsewhere)
    (elsewhere / "mine.duckdb").write_text("mine")
    with open_run(folder, Options(rebuild=True)) as run:
        assert lay_out_sources(run, plan_build(run)).done == set()
    assert sorted(path.name for path in folder.database.parent.iterdir()) == [
        "build.json",
        "mine.duckdb",
        "obce.duckdb",
    ]
