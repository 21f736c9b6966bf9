"""Downloads and data/raw, through the plain functions under the assets."""

import hashlib
import json
import time
from datetime import timedelta
from email.utils import format_datetime

import pytest

from pipeline.core import limits
from pipeline.demo.formats import mirror_path, write_lists, write_period
from pipeline.errors import InputError, ObceError
from pipeline.core.files import now
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.fetch import download
from pipeline.fetch.accept import accept_fetched, load_by_hand, slots_in_use
from pipeline.core.catalog import Slot
from pipeline.fetch.discover import fetch_lexicons, fetch_reference, fetch_statement
from pipeline.fetch.store import tables_in_use, versions
from tests.server import serve
from tests.support import edit_zip, filing, members, unit, write_zip

BODY = bytes(range(256)) * 400
BUDGET = Slot("budget", 2019, 12)


@pytest.fixture
def server(tmp_path):
    (tmp_path / "mirror").mkdir()
    (tmp_path / "mirror/file").write_bytes(BODY)
    with serve(tmp_path / "mirror") as running:
        yield running


@pytest.fixture
def waits(monkeypatch):
    """The seconds that the downloader would have slept."""
    seconds, sleep = [], time.sleep
    monkeypatch.setattr(time, "sleep", lambda duration: seconds.append(duration) if duration > 0.9 else sleep(duration))
    return seconds


def get(server, tmp_path, known_etag=None, **options):
    return download.Downloader(tmp_path / "partials", **options).get(f"{server.url}/file", known_etag)


def test_a_cut_download_is_resumed(server, tmp_path):
    server.scripts["file"] = [{"cut_at": 30_000}, {"cut_at": 20_000}]
    assert get(server, tmp_path).path.read_bytes() == BODY
    assert server.log == [("file", 200, 30_000), ("file", 206, 20_000), ("file", 206, 52_400)]


def test_the_next_run_resumes_too_unless_the_file_has_changed(server, tmp_path):
    for content, last_answer in ((BODY, ("file", 206, len(BODY) - 500)), (b"new" * 999, ("file", 200, 2997))):
        server.scripts["file"] = [{"cut_at": 100}] * download.ATTEMPTS
        with pytest.raises(InputError, match="file: could not be downloaded"):
            get(server, tmp_path)
        (server.root / "file").write_bytes(content)
        answer = get(server, tmp_path)
        assert (answer.path.read_bytes(), server.log[-1]) == (content, last_answer)


def test_without_an_etag_a_cut_download_starts_again(server, tmp_path):
    server.sends_etags, server.scripts["file"] = False, [{"cut_at": 30_000}]
    assert get(server, tmp_path).path.read_bytes() == BODY
    assert [status for _, status, _ in server.log] == [200, 200]


def test_back_off_doubles_and_honours_retry_after(server, tmp_path, waits, monkeypatch):
    monkeypatch.setenv("OBCE_BACKOFF_SECONDS", "1")
    date = format_datetime(now() + timedelta(seconds=100), usegmt=True)
    later = [{"status": 429, "headers": {"Retry_After": after}} for after in (17, date)]
    server.scripts["file"] = [{"status": 503}, {"status": 500}, *later]
    assert get(server, tmp_path).path.read_bytes() == BODY
    assert waits == [1, 2, 17, pytest.approx(100, abs=30)]


@pytest.mark.parametrize(
    ("trouble", "message"),
    [
        ({"status": 503, "headers": {"Retry_After": 86_400}}, "retry after 86400 s"),
        ({"status": 403}, "HTTP 403"),
        ({"status": 200, "headers": {"Content_Length": 2**40}}, "larger than the limit of 2,048 MiB"),
    ],
)
def test_hopeless_answers_are_not_retried(server, tmp_path, trouble, message):
    server.scripts["file"] = [trouble]
    with pytest.raises(InputError, match=message):
        get(server, tmp_path)
    assert len(server.log) == 1


def test_the_size_limit_holds_for_a_compressed_answer(server, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "DOWNLOAD_BYTES", 50_000)
    (server.root / "big.xml").write_bytes(bytes(10**6))
    with pytest.raises(InputError, match="larger than the limit"):
        download.Downloader(tmp_path / "partials").get(f"{server.url}/big.xml", None)
    assert list((tmp_path / "partials").iterdir()) == []


def test_a_stalled_server_times_out_and_is_tried_again(server, tmp_path, monkeypatch):
    monkeypatch.setenv("OBCE_TIMEOUT_SECONDS", "0.5")
    server.scripts["file"] = [{"stall": 3, "status": 403}]
    assert get(server, tmp_path).path.read_bytes() == BODY


def test_a_dead_server_is_given_up_on(server, tmp_path):
    downloader, server.scripts["file"] = download.Downloader(tmp_path), [{"status": 500}] * 99
    for message in ["HTTP 500"] * 3 + ["was not tried"]:
        with pytest.raises(InputError, match=message):
            downloader.get(f"{server.url}/file", None)
    assert len(server.log) == 3 * download.ATTEMPTS


@pytest.mark.parametrize(("is_live", "expected"), [(True, [1, 1]), (False, [])])
def test_only_live_hosts_get_a_pause_between_files(server, tmp_path, waits, is_live, expected):
    downloader = download.Downloader(tmp_path, paused_hosts=(server.url,) * is_live)
    for _ in range(3):
        downloader.get(f"{server.url}/file", None)
    assert waits == expected


@pytest.fixture
def folder(tmp_path, server):
    write_lists(server.root, [unit(n) for n in range(1, 5)])
    write_period(server.root, 2019, 12, [filing(n, tax=100, repaid=5) for n in range(1, 5)])
    return DataFolder.at(tmp_path / "data")


def update(folder, source, years=(2019,), **options):
    with open_run(folder, Options(source=str(source), **options)) as run:
        fetch_reference(run, "register")
        fetch_statement(run, "budget", years)
        fetch_lexicons(run)
        for name in ("register", "budget", "lexicon"):
            accept_fetched(run, name)
    return run.outcome


def load(folder, location):
    with open_run(folder, Options()) as run:
        load_by_hand(run, str(location), None)
    return run.outcome


def test_a_file_is_kept_byte_for_byte_with_its_provenance_and_no_password(folder, server):
    update(folder, server.url.replace("//", "//user:secret@"))
    (held,), original = versions(folder, BUDGET), mirror_path(server.root, BUDGET)
    assert held.path.read_bytes() == original.read_bytes()
    record = json.loads((held.folder / "provenance.json").read_text())
    assert record["sha256"] == hashlib.sha256(original.read_bytes()).hexdigest()
    assert record["address"] == f"{server.url}/data/extrakty/csv/FinM/{original.name}"


@pytest.mark.parametrize(("sends_etags", "status"), [(True, 304), (False, 200)])
def test_an_unchanged_file_makes_no_new_version(folder, server, sends_etags, status):
    server.sends_etags = sends_etags
    update(folder, server.url)
    outcome = update(folder, server.url)
    assert (outcome.accepted, outcome.unchanged, [entry[1] for entry in server.log[2:]]) == ([], 2, [status] * 2)


def test_new_periods_are_found_in_either_folder_and_unpublished_ones_are_no_error(folder, server):
    for year, month in ((2026, 9), (2026, 11)):
        write_period(server.root, year, month, [filing(1, tax=1)])
    assert update(folder, server.url, range(2018, 2027)).refused == []
    assert slots_in_use(folder, "budget") == [BUDGET, Slot("budget", 2026, 11)]
    for year, month in ((2026, 12), (2027, 2), (2027, 3)):
        write_period(server.root, year, month, [filing(1, tax=1)])
    (server.root / "data/extrakty/csv/FinM2027").mkdir()
    mirror_path(server.root, Slot("budget", 2027, 3)).rename(server.root / Slot("budget", 2027, 3).addresses()[1].path)
    assert update(folder, server.url, [2026, 2027]).refused == []
    assert slots_in_use(folder, "budget") == [BUDGET, Slot("budget", 2026, 12), Slot("budget", 2027, 3)]


def test_earlier_versions_are_kept_up_to_the_stated_number(folder, server):
    for tax in range(5):
        write_period(server.root, 2019, 12, [filing(n, tax=1 + tax) for n in range(1, 5)])
        update(folder, server.root, keep_versions=2)
    assert [version.folder.name for version in versions(folder, BUDGET)] == ["v000005", "v000004", "v000003"]


def test_a_line_twice_is_refused_for_an_obec_and_harmless_for_another_unit(folder, server):
    for twice, refused in (
        (9, []),
        (2, ["duplicate key: IČO 00000002 has paragraph 0000, item 1511 of the budget table twice"]),
    ):
        write_period(server.root, 2019, 12, [filing(n, tax=1) for n in (1, 2, 3, twice, twice)])
        assert [message.split(": ", 1)[1] for message in update(folder, server.root).refused] == refused


def test_an_archive_that_lost_a_table_and_a_register_that_lost_its_obce_are_refused(folder, server):
    update(folder, server.root)
    path = mirror_path(server.root, BUDGET)
    write_zip(path, {name: content for name, content in members(path).items() if "202" not in name[:7]})
    write_lists(server.root, [unit(1)])
    register, budget = update(folder, server.root).refused
    assert "ucjed.xml: lost most of its obce: the register table has 1 of the 4 held" in register
    assert "lacks the financing table" in budget
    assert len(update(folder, server.root, allow_shrink=True).accepted) == 2


def test_a_loaded_table_stays_until_the_source_changes(folder, server, tmp_path):
    def by_hand():
        return {table for table, version in tables_in_use(folder, BUDGET).items() if version.provenance.by_hand}

    update(folder, server.root)
    archive = mirror_path(server.root, BUDGET)
    (server.root / "provenance.json").write_bytes(members(archive)["FINM202_2019012.csv"].replace(b"5.00-", b"6.00-"))
    assert load(folder, f"{server.url}/provenance.json").accepted == ["budget 2019-12: provenance.json"]
    assert load(folder, server.root / "provenance.json").unchanged == 1
    update(folder, server.root, keep_versions=0)
    assert (by_hand(), len(tables_in_use(folder, BUDGET))) == ({"financing"}, 3)
    edit_zip(archive, b"100.00", b"101.00")
    update(folder, server.root)
    assert by_hand() == set()


def test_a_configured_lexicon_is_fetched_once(folder, server):
    (server.root / "32019919102.csv").write_text("kod_obce,pocet_obyvatel\n500001,7\n")
    lexicons = (f"{server.url}/32019919102.csv",)
    assert "lexicon 2019: 32019919102.csv" in update(folder, server.root, lexicons=lexicons).accepted
    assert update(folder, server.root, lexicons=lexicons).unchanged == 3
    assert [status for _, status, _ in server.log] == [200, 304]


def test_a_data_folder_of_a_later_format_is_left_alone(folder):
    folder.root.mkdir()
    (folder.root / "format.json").write_text('{"format_version": 99}')
    with pytest.raises(ObceError, match="has format 99"):
        update(folder, "unused")
