"""The log of a run, and what is said of a bug."""

import re
import shutil
from importlib.metadata import version
from pathlib import Path
from types import SimpleNamespace

import pytest

from pipeline.cli import obce as commands
from pipeline.core import log_folder
from pipeline.core.files import read_json, write_json
from pipeline.core.folder import DBT_PROJECT, DataFolder
from pipeline.core.options import Options
from pipeline.core.run import last_outcome, open_run
from tests import nights
from tests.nights import LEXICON
from tests.support import call, copy_of_the_project, named_log, obce, succeed

BUGS = {
    "pipeline/parse/lexicon.py": "    kind = _KINDS.get(",
    "pipeline/transform/fitting/national_rate.py": "    if statements.is_empty():",
}
"""The start of the line before which each is put."""
SHORTCUTS = {
    "pipeline/core/folder.py": f"DBT_PROJECT = Path({str(DBT_PROJECT)!r})",
    "pipeline/transform/dbt.py": "BUILD += ['--select', '+fct_growth_rate']",
}
"""So that dbt takes the project that it has parsed already, and builds only as far as the bug."""


def crash(*_):
    raise KeyError("oops")


def refresh_nothing(folder, *more):
    """A run that fails at once."""
    return call("refresh", "--source", folder / "absent", "--data-dir", folder, *more)


@pytest.fixture(scope="module")
def buggy(first_night, tmp_path_factory):
    """One refresh by a copy of the project, with a bug in a parser and another in a Python model."""
    place = tmp_path_factory.mktemp("buggy")
    environment = copy_of_the_project(place)
    for name, line in SHORTCUTS.items():
        with (place / name).open("a", encoding="utf-8") as file:
            file.write(f"{line}\n")
    lines = {}
    for name, start in BUGS.items():
        before, after = (place / name).read_text(encoding="utf-8").split(start)
        (place / name).write_text(f'{before}    {{}}["oops"]\n{start}{after}', encoding="utf-8")
        lines[name] = before.count("\n") + 1
    folder = shutil.copytree(first_night, place / "data")
    (place / "lexikon 2024.csv").write_text(LEXICON, encoding="utf-8")
    options = ["--source", folder / "mirror", "--lexicon", place / "lexikon 2024.csv", "--data-dir", folder]
    result = obce("refresh", *options, env=environment)
    return SimpleNamespace(place=place, lines=lines, result=result, log=named_log(result.stderr))


@pytest.mark.parametrize("name", BUGS)
def test_the_log_alone_leads_to_the_line_of_a_bug(buggy, name):
    frame = re.escape(f'File "{buggy.place / name}", line {buggy.lines[name]}, in ')
    assert re.search(rf"{frame}\w+\n.*\n(.*\^.*\n)? *KeyError: 'oops'", buggy.log)


def test_the_screen_says_that_each_is_a_bug(buggy):
    assert buggy.result.returncode == 1
    assert "lexikon 2024.csv: could not be read because of an unexpected KeyError. This is pro" in buggy.result.stderr
    assert re.search(r"fct_growth_rate: .* KeyError: 'oops'\n.*is a bug in obec-health", buggy.result.stderr)


def test_a_failed_build_leaves_the_log_and_sql_of_dbt(buggy):
    kept = Path(re.search("compiled SQL are kept in (.*)", buggy.log)[1])
    assert "ERROR creating python table model" in (kept / "dbt.log").read_text(encoding="utf-8")
    (sql,) = kept.glob("compiled/**/fct_statement.sql")
    assert "select" in sql.read_text(encoding="utf-8")


def test_the_log_of_a_good_night_tells_what_was_done_and_nothing_of_dbt_is_kept(first_night):
    (file,) = (first_night / "logs").iterdir()
    log = file.read_text(encoding="utf-8")
    for line in (
        f"obec-health {version('obec-health')}: refresh",
        "Settings: .*source=http://127.0.0.1.*keep_snapshots=1",
        r"GET http://\S+/2019_12_Data_CSUIS_FINM.zip: HTTP 200; Content-Length",
        r"GET http://\S+/2024_12_Data_CSUIS_FINM.zip: HTTP 404",
        "Accepted budget 2019-12: 2019_12_Data_CSUIS_FINM.zip",
        *(f"Stage {stage} took [0-9.]+ s" for stage in ("fetch", "read", "landing", "dbt", "publish", "snapshot")),
        "Ended: published",
    ):
        assert re.search(line, log), line
    assert "Traceback" not in log


def test_a_refusal_is_logged_with_its_retries_and_the_screen_the_hook_and_the_record_name_the_log(night, monkeypatch):
    monkeypatch.setenv("OBCE_NOTIFY", night.server.url.replace("http", "json"))
    nights.budget(night.mirror, 2022).write_bytes(b"PK\x03\x04 and no more")
    night.server.scripts["2022_12_Data_CSUIS_FINM.zip"] = [{"status": 503}]
    result = call("refresh", "--source", night.server.url, "--years", 2022, "--data-dir", night.folder)
    log = named_log(result.stderr)
    assert "FINM.zip: HTTP 503. Trying again in 0.01 s" in log
    assert re.search(r"(?s)Refused: 2022_12.*cut short.*Traceback.*BadZipFile.*During handling.*InputError", log)
    assert (result.returncode, "Traceback" in result.stderr, "bug" in result.stderr) == (1, False, False)
    assert named_log(night.server.posted[0]["message"]) == log
    assert named_log(call("status", "--data-dir", night.folder).stdout) == log
    assert Path(last_outcome(DataFolder.at(night.folder)).log).read_text(encoding="utf-8") == log


def test_a_worker_of_the_site_leaves_its_traceback(night, tmp_path, monkeypatch):
    monkeypatch.setattr("pipeline.report.site.jobs.TABLE_FILES", [None])
    result = call("refresh", "--offline", "--site", tmp_path / "site", "--data-dir", night.folder)
    assert (result.returncode, "An unexpected error" in result.stderr) == (1, True)
    assert re.search(r'downloads\.py", line [0-9]+, in write_table_file', named_log(result.stderr))


def test_load_has_a_log_too(tmp_path):
    result = call("load", tmp_path / "absent.csv", "--data-dir", tmp_path)
    assert "absent.csv: was not found" in named_log(result.stderr)
    assert result.stderr.endswith("-load.log\n")


@pytest.mark.parametrize("place", ["pipeline.refresh.steps.take_in", "pipeline.cli.run_summary.print_summary"])
def test_a_bug_in_a_run_shows_its_traceback_only_with_debug(tmp_path, monkeypatch, place):
    monkeypatch.setattr(place, crash)
    assert "in crash" in refresh_nothing(tmp_path, "--debug").stderr
    result = refresh_nothing(tmp_path)
    assert (result.returncode, "Traceback" in result.stderr, "in crash" in named_log(result.stderr)) == (1, False, True)
    assert "Error: An unexpected error (KeyError: 'oops'). This is probably a bug" in result.stderr


def test_debug_goes_before_or_after_any_command_and_after_dbt_it_is_dbts(monkeypatch):
    monkeypatch.setattr("pipeline.cli.options.choose_warehouse", crash)
    for arguments in (["--debug", "show", 1], ["show", 1, "--debug"], ["sql", "select 1", "--debug"]):
        assert "in crash" in call(*arguments).stderr
    result = call("show", 1)
    assert (result.returncode, "Traceback" in result.stderr, "obce --debug" in result.stderr) == (1, False, True)
    lacking = [name for name, command in commands.commands.items() if "debug" not in [p.name for p in command.params]]
    assert lacking == ["dbt"]


def test_a_run_goes_on_without_a_log_that_cannot_be_made(night):
    shutil.rmtree(night.folder / "logs")
    (night.folder / "logs").write_text("in the way")
    assert "Warning: This run has no log" in succeed(call("refresh", "--offline", "--data-dir", night.folder)).stderr
    assert "is neither a folder nor" in refresh_nothing(night.folder).stderr.splitlines()[-1]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_log_on_a_full_disk_does_not_hide_the_cause(tmp_path, monkeypatch):
    monkeypatch.setattr("pipeline.core.run.start_log", lambda *_: Path("/dev/full"))
    result = refresh_nothing(tmp_path)
    assert "is neither a folder nor" in result.stderr
    assert (result.returncode, "Traceback" in result.stderr, "space" in result.stderr) == (1, False, False)


def test_a_wrong_setting_is_logged_only_in_a_folder_that_is_ours(tmp_path, monkeypatch):
    (tmp_path / "theirs/history").mkdir(parents=True)
    refresh_nothing(tmp_path / "ours")
    monkeypatch.setenv("OBCE_THREADS", "two")
    monkeypatch.setenv("OBCE_NOTIFY", "nonsense")
    assert "OBCE_THREADS" in named_log(refresh_nothing(tmp_path / "ours").stderr)
    assert refresh_nothing(tmp_path / "theirs").returncode == 2
    assert list((tmp_path / "theirs").rglob("*")) == [tmp_path / "theirs/history"]


def test_the_message_of_a_killed_run_names_that_runs_log(night, monkeypatch):
    monkeypatch.setenv("OBCE_NOTIFY", night.server.url.replace("http", "json"))
    with open_run(DataFolder.at(night.folder), Options()) as run:
        run.warn("My last words")
        mark = run.folder.run_in_progress.read_bytes()
    succeed(call("refresh", "--offline", "--data-dir", night.folder))
    run.folder.run_in_progress.write_bytes(mark)
    assert "My last words" in named_log(call("status", "--data-dir", night.folder).stdout)
    succeed(call("refresh", "--offline", "--data-dir", night.folder))
    assert "My last words" in named_log(night.server.posted[-1]["message"])


def test_the_record_of_an_earlier_release_opens(tmp_path):
    refresh_nothing(tmp_path)
    folder = DataFolder.at(tmp_path)
    record = read_json(folder.last_refresh)
    del record["log"]
    write_json(folder.last_refresh, record)
    assert (last_outcome(folder).log, last_outcome(folder).failure) == (None, record["failure"])


def test_only_our_own_old_logs_and_failed_builds_are_deleted(tmp_path, monkeypatch):
    monkeypatch.setattr(log_folder, "LOGS_KEPT", 2)
    monkeypatch.setattr(log_folder, "FAILED_BUILDS_KEPT", 2)
    folder = DataFolder.at(tmp_path)
    users = {folder.logs / name for name in ("cron.log", "2001-01-01T000000.000000Z-mine.log", "old-dbt/dbt.log")}
    logs, builds = [], []
    for number in range(4):
        with open_run(folder, Options()) as run:
            (folder.scratch / "compiled").mkdir()
            (folder.scratch / "dbt.log").touch()
            builds.append(log_folder.keep_failed_build(folder, folder.scratch))
        logs.append(Path(run.outcome.log))
        if number == 0:
            users.add(builds[0] / "notes.txt")
            for path in users:
                path.parent.mkdir(exist_ok=True)
                path.touch()
    ours = {*logs[2:], *(build / "dbt.log" for build in builds[2:])}
    assert ({path for path in folder.logs.rglob("*") if path.is_file()}, builds[1].exists()) == (users | ours, False)
