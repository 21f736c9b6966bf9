"""Passwords, tokens and private rows stay with the operator."""

import logging
import shutil
import stat
from pathlib import Path

import duckdb
import pytest

from pipeline import ObceError, open_warehouse, pull
from pipeline.core.addresses import public_address
from pipeline.core.catalog import CSU, MONITOR, Slot
from pipeline.core.files import read_json, write_json
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.errors import without_secrets
from pipeline.fetch.raw import versions
from pipeline.publish.site_folder import SiteFolder
from pipeline.publish.site_privacy import refuse_data_in_site
from pipeline.refresh.intake import take_in
from pipeline.refresh.site import write_due_site
from pipeline.snapshot.folder import hash_of, latest_snapshot_fault
from tests.nights import LEXICON
from tests.server import serve
from tests.support import call, one, succeed

SECRET = "s3cret"
PRIVATE = ["raw", "work", "logs", "history/notifications.json"]
ADDRESSES = {
    f"{MONITOR}/data/a.zip": f"{MONITOR}/data/a.zip",
    f"{CSU}/a.csv?token={SECRET}#x": f"{CSU}/a.csv",
    "https://csu.gov.cz/docs/a.xlsx": "https://csu.gov.cz/docs/a.xlsx",
    f"https://mirror.example/a.zip?token={SECRET}": None,
    f"{MONITOR}.{SECRET}.example/a.zip": None,
    f"{MONITOR}:8443/{SECRET}.zip": None,
    f"{MONITOR}@{SECRET}.example/a.zip": None,
    f"https://{SECRET}.example/{MONITOR}/a.zip": None,
    f"/home/{SECRET}/a.zip": None,
}
"""Each with what is published of it. None is the file's name."""


@pytest.fixture
def server(tmp_path, monkeypatch, caplog):
    """It is also the hook. `leaks` gives the places that hold the secret."""
    caplog.set_level(logging.INFO)
    (tmp_path / "mirror").mkdir()
    folder = DataFolder.at(tmp_path / "data")
    with open_run(folder, Options()):
        pass

    def leaks(result):
        texts = {"screen": result.stdout + result.stderr, "hook": str(running.posted)}
        texts["httpx"] = str([record.getMessage() for record in caplog.records if record.name == "httpx"])
        for path in [*folder.logs.iterdir(), *folder.history.glob("*.json")]:
            texts[path.name] = path.read_text(encoding="utf-8")
        return [place for place, text in texts.items() if SECRET in text]

    with serve(tmp_path / "mirror") as running:
        monkeypatch.setenv("OBCE_DATA_DIR", str(folder.root))
        monkeypatch.setenv("OBCE_NOTIFY", running.url.replace("http", "json"))
        running.host = running.url.removeprefix("http://")
        running.folder = folder
        running.leaks = leaks
        yield running


@pytest.mark.parametrize("command", [["refresh", "--source"], ["refresh", "--lexicon"], ["load"], ["pull"]], ids=str)
@pytest.mark.parametrize(
    "address",
    [
        *(f"http://user:{SECRET}{mark}{SECRET}@HOST/a" for mark in ("#", "/", "?", "@HOST/", " /")),
        f"http://HOST/{SECRET}@HOST/a",
        f"http://localhost:{SECRET}",
        f"http://HOST#{SECRET}@HOST/a",
        *(f"{scheme}user:{SECRET}@HOST/a" for scheme in ("htp://", "http:/", "http//", "", "file://")),
        f"HOST/a?token={SECRET}",
    ],
)
def test_an_unclear_address_is_refused_without_being_repeated(server, command, address):
    result = call(*command, address.replace("HOST", server.host), "--debug")
    assert (result.returncode, server.leaks(result), server.requests) == (2, [], [])
    assert "http" in result.stderr or "%2F" in result.stderr
    assert len(server.posted) == (command != ["pull"])


def test_pull_in_python_refuses_it_too(server):
    with pytest.raises(ObceError, match="write # as %23") as error:
        pull(f"http://user:{SECRET}#@{server.host}")
    assert SECRET not in str(error.value)


@pytest.mark.parametrize("command", [["refresh", "--years", 2019, "--source"], ["load"], ["pull"]], ids=str)
@pytest.mark.parametrize("password", [f"{SECRET}%23%2F", f"{SECRET}@{SECRET}", f"{SECRET} {SECRET}"])
def test_a_clear_password_is_sent_and_never_shown(server, command, password):
    server.status_of_missing = 401
    result = call(*command, f"http://user:{password}@{server.host}/a", "--debug")
    assert (result.returncode, server.leaks(result)) == (1, [])
    assert (f"{server.url}/a" in result.stderr, "Authorization" in server.requests[0]) == (True, True)


@pytest.mark.parametrize("status", [404, 403, 500, 302])
@pytest.mark.parametrize("command", ["load", "refresh"])
def test_a_token_is_not_in_the_message_of_a_failed_download(server, command, status):
    server.status_of_missing = 404
    onward = {"Location": f"/b.csv?signature={SECRET}"}
    server.scripts["a.csv"] = [{"status": status, "headers": onward}] * 5
    options = [] if command == "load" else ["--source", server.root, "--years", 2019, "--lexicon"]
    result = call(command, *options, f"{server.url}/a.csv?id=1 {SECRET}&token={SECRET}", "--debug")
    assert (f"Refused: {server.url}/a.csv?…: " in result.stderr, server.leaks(result)) == (True, [])


def test_nor_in_the_words_of_a_bug(server, monkeypatch):
    def crash(_, location, *__):
        raise KeyError(location)

    monkeypatch.setattr("pipeline.fetch.locations.Fetcher.fetch", crash)
    result = call("load", f"http://user:{SECRET}@{server.host}/a?token={SECRET}", "--debug")
    assert ("in crash" in result.stderr, len(server.posted), server.leaks(result)) == (True, 1, [])


def test_nor_is_a_proxys_password_among_the_causes(server, monkeypatch):
    monkeypatch.setenv("HTTP_PROXY", f"http://localhost:{SECRET}/x@{server.host}")
    monkeypatch.delenv("http_proxy", raising=False)
    result = call("load", f"{server.url}/a.csv", "--debug")
    assert ("The proxy settings cannot be used" in result.stderr, server.leaks(result)) == (True, [])


def test_lexicons_that_differ_only_in_their_query_are_each_fetched_once(server):
    def update(*lexicons):
        with open_run(server.folder, Options(lexicons=lexicons)) as run:
            take_in(run, ["lexicon"], ["lexicon"])
        return run.outcome

    (server.root / "2024.csv").write_text(LEXICON, encoding="utf-8")
    address = f"{server.url}/2024.csv?token={SECRET}"
    assert update(address).accepted == ["lexicon 2024: 2024.csv"]
    # Earlier releases recorded it so too.
    assert versions(server.folder, Slot("lexicon", 2024))[0].provenance.address == address
    assert update(address, f"{address}2").unchanged == 2
    assert [status for _, status, _ in server.log] == [200, 304, 200]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("at https://u:p@h/a?t=1&m=2: gone", "at https://h/a?…: gone"),
        ("('https://token@h:80/a#t=1').", "('https://h:80/a#…')."),
        ("https://u:p/q@h/a failed", "https://… failed"),
        ("https://h/a?to=x@y&t=1", "https://h/a?…"),
        *((text, text) for text in ("https://h/@x/a.zip, line 2", "take http://, socks5://", "/a?b=1/c:d@e")),
    ],
)
def test_a_message_loses_only_the_secrets_of_its_addresses(text, shown):
    assert (without_secrets(text), without_secrets(shown)) == (shown, shown)


@pytest.mark.parametrize("address", ADDRESSES)
def test_only_the_publishers_addresses_are_public(address):
    assert public_address(address, "name") == (ADDRESSES[address] or "name")


def test_a_mirrors_address_is_in_neither_the_warehouse_nor_the_snapshot(first_night):
    with open_warehouse(first_night) as warehouse:
        assert one(warehouse, "select bool_and(address = file_name) from dim_source_file") is True
    (descriptor,) = first_night.glob("snapshots/*/datapackage.json")
    assert {source.get("path") for source in read_json(descriptor)["sources"]} == {MONITOR, CSU, None}


def test_an_export_of_an_older_warehouse_leaves_its_addresses_out(first_night, tmp_path):
    older = shutil.copyfile(first_night / "warehouse/obce.duckdb", tmp_path / "older.duckdb")
    with duckdb.connect(older) as connection:
        connection.execute(f"delete from dim_source_file where rowid >= {len(ADDRESSES)}")
        connection.execute("update dim_source_file set address = (?)[rowid + 1], file_name = 'name'", [[*ADDRESSES]])
    result = call("export", "--warehouse", older, "--out", tmp_path / "out", "--tables", "dim_source_file")
    snapshot = Path(succeed(result).stdout.strip())
    ((found,),) = duckdb.sql(f"select list(address) from '{snapshot}/dim_source_file.parquet'").fetchall()
    assert found == [public or "name" for public in ADDRESSES.values()]
    sources = read_json(snapshot / "datapackage.json")["sources"][2:]
    assert [source.get("path") for source in sources] == list(ADDRESSES.values())


def test_the_site_does_not_take_over_an_older_snapshot_with_a_private_address(night, tmp_path, monkeypatch):
    monkeypatch.setattr("pipeline.report.site.write_site", lambda *_: None)
    (descriptor,) = night.folder.glob("snapshots/*/datapackage.json")
    package = read_json(descriptor)
    package["sources"][-1]["path"] = f"https://mirror.example/a.zip?token={SECRET}"
    write_json(descriptor, package)
    pointer = night.folder / "snapshots/latest.json"
    write_json(pointer, read_json(pointer) | {"hash": hash_of(descriptor)})
    assert latest_snapshot_fault(pointer.parent) is None
    with open_run(DataFolder.at(night.folder), Options(site=tmp_path / "site")) as run:
        write_due_site(run)
    (published,) = tmp_path.glob("site/data/*/datapackage.json")
    assert SECRET not in published.read_text(encoding="utf-8")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_private_folders_are_closed_also_in_a_folder_of_an_earlier_release(night):
    public = ["", "warehouse", "snapshots", "history"]
    for name in PRIVATE + public:
        (night.folder / name).chmod(0o755)
    succeed(call("refresh", "--offline", "--data-dir", night.folder))
    assert [mode(night.folder / name) for name in PRIVATE + public] == [0o700] * 4 + [0o755] * 4


def test_a_new_folder_is_closed_and_what_it_publishes_is_not(first_night):
    assert [name for name in PRIVATE if mode(first_night / name) & stat.S_IRWXO] == []
    published = [*first_night.glob("warehouse/*"), *first_night.glob("snapshots/*/*")]
    assert {mode(path) for path in published} == {0o444}


def test_a_group_that_shares_the_work_keeps_its_rights(tmp_path):
    (tmp_path / "raw").mkdir()
    (tmp_path / "raw").chmod(0o775)
    with open_run(DataFolder.at(tmp_path), Options()):
        assert mode(tmp_path / "raw") == 0o770


def test_a_folder_for_everyone_stays_open(tmp_path):
    (tmp_path / "common").mkdir()
    (tmp_path / "common").chmod(0o1777)
    (tmp_path / "logs").symlink_to(tmp_path / "common")
    with open_run(DataFolder.at(tmp_path), Options()):
        assert mode(tmp_path / "common") == 0o1777


def test_a_disk_that_refuses_modes_stops_no_run(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError("no modes here")

    monkeypatch.setattr(Path, "chmod", refuse)
    with open_run(DataFolder.at(tmp_path), Options()) as run:
        pass
    assert (run.outcome.failure, run.outcome.warnings) == (None, [])


@pytest.fixture
def site(tmp_path):
    with SiteFolder(tmp_path / "site").replaced("old") as new:
        (new / "index.html").touch()
    return tmp_path / "site"


@pytest.mark.parametrize("data_dir", ["site", "site/private/data", "to-site/data", "site/outward/data"])
def test_a_data_folder_in_the_site_is_refused_before_anything_is_fetched_or_written(server, site, tmp_path, data_dir):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "to-site").symlink_to(site)
    (site / "outward").symlink_to(tmp_path / "elsewhere")
    before = sorted(tmp_path.rglob("*"))
    for command in (["refresh", "--source", server.url], ["load", f"{server.url}/a.csv"]):
        result = call(*command, "--site", site, "--data-dir", tmp_path / data_dir)
        assert (result.returncode, "would publish a data folder" in result.stderr) == (2, True)
    assert (server.requests, sorted(tmp_path.rglob("*"))) == ([], before)


@pytest.mark.parametrize("target", [None, "data", "data/raw", "data/raw/loans", ".", "other", "other/work"])
def test_so_is_one_among_the_others_files_or_behind_their_links(server, site, tmp_path, target):
    with open_run(DataFolder.at(tmp_path / "other"), Options()):
        (site / "mine").mkdir()
    if target:
        (site / "mine/found").symlink_to(tmp_path / target)
    else:
        (tmp_path / "other").rename(site / "mine/found")
    result = call("refresh", "--source", server.url, "--site", site)
    assert (result.returncode, f"through {site / 'mine/found'}," in result.stderr, server.requests) == (2, True, [])


def test_so_is_a_raw_folder_that_is_linked_into_the_site(site, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/raw").symlink_to(site / "files")
    with pytest.raises(ObceError, match="would publish a data folder"):
        refuse_data_in_site(site, DataFolder.at(tmp_path / "data"))


def test_a_site_in_the_data_folder_is_written_again_and_may_link_to_what_is_public(night, monkeypatch):
    monkeypatch.setattr("pipeline.report.site.write_site", lambda *_: None)
    site = night.folder / "site"
    options = ["refresh", "--offline", "--site", site, "--data-dir", night.folder]
    succeed(call(*options))
    (site / "older").symlink_to(night.folder / "snapshots")
    assert f"site {site}" in succeed(call(*options, "--contact", "me")).stdout
    assert (site / "older/latest.json").exists()


@pytest.mark.parametrize(("option", "part"), [("--data-dir", ""), ("--warehouse", "warehouse/obce.duckdb")])
def test_report_all_refuses_a_folder_with_the_data_folder_in_it(night, option, part):
    result = call("report", "--all", "--out", night.folder.parent, option, night.folder / part)
    assert (result.returncode, list(night.folder.parent.iterdir())) == (2, [night.folder])


def test_explain_and_status_leave_out_the_secrets_that_an_earlier_release_stored(night):
    address = f"https://mirror.example/a.zip?token={SECRET}"
    night.file.chmod(0o644)
    with duckdb.connect(night.file) as connection:
        connection.execute("update dim_source_file set address = ?", [address])
    refusal = {"stage": "fetch", "source": "lexicon", "year": None, "message": f"{address}: was not found"}
    write_json(night.folder / "history/refusals.json", [refusal])
    record = night.folder / "history/last_refresh.json"
    write_json(record, read_json(record) | {"refused": [refusal["message"]], "failure": address})
    explained = succeed(call("explain", 1, "revenue_per_capita", "--data-dir", night.folder)).stdout
    status = succeed(call("status", "--data-dir", night.folder)).stdout
    assert ("FINM.zip" in explained, "was not found" in status, SECRET in explained + status) == (True, True, False)
