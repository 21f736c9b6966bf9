"""From the source to data/raw, through the plain functions under the assets."""

import hashlib
import json
from datetime import date

import pytest

from pipeline.core import catalog
from pipeline.core.catalog import Slot
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.refusals import standing_refusals
from pipeline.core.run import open_run
from pipeline.demo.formats import mirror_path, write_lists, write_period
from pipeline.errors import ObceError
from pipeline.fetch.raw import tables_in_use, versions
from pipeline.refresh.intake import load_by_hand, take_in
from pipeline.transform.periods import slots_in_use
from tests.support import edit_zip, filing, members, unit, write_zip

BUDGET = Slot("budget", 2019, 12)
EVERY_OBEC = [filing(n, tax=1) for n in range(1, 5)]


@pytest.fixture
def set_today(monkeypatch):
    return lambda *day: monkeypatch.setattr(catalog, "date", type("", (), {"today": lambda: date(*day)}))


def update(folder, source, years=range(2019, 2020), **options):
    with open_run(folder, Options(years, str(source), **options)) as run:
        take_in(run, *[("register", "budget", "lexicon")] * 2)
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


def test_new_periods_are_found_in_either_folder_and_unpublished_ones_are_no_error(folder, server, set_today):
    set_today(2027, 5, 1)
    for year, month in ((2026, 9), (2026, 11)):
        write_period(server.root, year, month, EVERY_OBEC)
    assert update(folder, server.url, range(2018, 2027)).refused == []
    assert slots_in_use(folder, "budget") == [BUDGET, Slot("budget", 2026, 11)]
    for year, month in ((2026, 12), (2027, 2), (2027, 3)):
        write_period(server.root, year, month, EVERY_OBEC)
    (server.root / "data/extrakty/csv/FinM2027").mkdir()
    mirror_path(server.root, Slot("budget", 2027, 3)).rename(server.root / Slot("budget", 2027, 3).addresses()[1].path)
    assert update(folder, server.url, range(2026, 2028)).refused == []
    assert slots_in_use(folder, "budget") == [BUDGET, Slot("budget", 2026, 12), Slot("budget", 2027, 3)]


def test_earlier_versions_are_kept_up_to_the_stated_number(folder, server):
    for tax in range(5):
        write_period(server.root, 2019, 12, [filing(n, tax=1 + tax) for n in range(1, 5)])
        update(folder, server.root, keep_versions=2)
    assert [version.folder.name for version in versions(folder, BUDGET)] == ["v000005", "v000004", "v000003"]


def test_months_that_have_not_ended_are_not_asked_for(folder, server, set_today):
    set_today(2025, 4, 30)
    update(folder, server.url, range(2024, 2027))
    asked = [name[:7] for name, _, _ in server.log if name.startswith(("2025", "2026"))]
    assert asked == ["2025_03", "2025_02"]


def test_a_refused_file_is_downloaded_once_and_judged_again(folder, server):
    update(folder, server.url)
    write_period(server.root, 2019, 12, [filing(1, tax=1)])
    refusals = [update(folder, server.url).refused for _ in range(2)]
    assert refusals[0] == refusals[1] != []
    assert len(update(folder, server.url, allow_shrink=True).accepted) == 1
    assert [status for name, status, _ in server.log if "12_Data_CSUIS_FINM" in name] == [200, 200, 304, 304]


def test_a_vanished_file_can_be_accepted_as_gone_for_good_and_can_come_back(folder, server):
    update(folder, server.url)
    mirror_path(server.root, BUDGET).unlink()
    assert "--accept-vanished" in update(folder, server.url).refused[0]
    assert update(folder, server.url, accept_vanished=True).refused == update(folder, server.url).refused == []
    assert versions(folder, BUDGET)[0].path.exists()
    write_period(server.root, 2019, 12, [filing(n, tax=101, repaid=5) for n in range(1, 5)])
    assert len(update(folder, server.url).accepted) == 1


@pytest.mark.parametrize(
    ("faulty", "strict", "refusal"),
    [
        ([1, 2], False, None),
        ([1, 2, 3], False, "line 2: ZU_ROZKZ 'x' is not a number; that is faulty rows for 3 of 200 obce, over 1 %"),
        ([901, 902, 903], False, None),
        ([901], True, "line 202: ZU_ROZKZ 'x' is not a number; --strict refuses any fault"),
    ],
)
def test_a_file_is_refused_if_over_a_hundredth_of_its_obce_have_a_fault(folder, server, faulty, strict, refusal):
    write_lists(server.root, [unit(n) for n in range(1, 201)])
    numbers = [*range(1, 201), 901, 902, 903]
    filings = [filing(n, tax=77 if n in faulty else 5) for n in numbers]
    for one in filings:
        del one.budget["0000", "8115"]
    write_period(server.root, 2019, 12, filings)
    edit_zip(mirror_path(server.root, BUDGET), b"1511;0.00 ;0.00 ;77.00 ", b"1511;0.00 ;0.00 ;x")
    outcome = update(folder, server.root, strict=strict)
    assert [message.split(".csv, ")[1] for message in outcome.refused] == [refusal] * bool(refusal)
    assert len(outcome.warnings) == (faulty == [1, 2])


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


def standing(folder):
    return [refusal.message for refusal in standing_refusals(folder)]


def test_a_refusal_stands_until_its_own_file_is_judged_again(folder, server):
    update(folder, server.url)
    archive = mirror_path(server.root, BUDGET)
    good = archive.read_bytes()
    archive.write_text("<html>Údržba</html>")
    (refusal,) = update(folder, server.url).refused
    update(folder, server.url, range(2018, 2019))
    update(folder, server.url, offline=True)
    assert standing(folder) == [refusal]
    inbox = folder.inbox.rename(folder.work / "aside")
    with open_run(folder, Options()) as run:
        take_in(run, fetch=[])
    assert standing(folder) == [refusal]
    inbox.rename(folder.inbox)
    archive.write_bytes(good)
    server.scripts[archive.name] = [{"status": 400}]
    assert sorted(update(folder, server.url).refused) == sorted(standing(folder)) != [refusal]
    update(folder, server.url)
    assert standing(folder) == []


def test_a_failed_download_of_a_month_that_is_no_longer_needed_does_not_stand(folder, server):
    server.scripts["2020_06_Data_CSUIS_FINM.zip"] = [{"status": 400}]
    assert update(folder, server.url, range(2019, 2021)).refused == standing(folder) != []
    write_period(server.root, 2020, 9, EVERY_OBEC)
    update(folder, server.url, range(2019, 2021))
    assert standing(folder) == []


def test_a_mirror_that_answers_403_for_a_missing_file_gives_the_running_year(folder, server):
    server.status_of_missing = 403
    write_period(server.root, 2020, 3, EVERY_OBEC)
    assert update(folder, server.url, range(2019, 2022)).refused == []
    assert slots_in_use(folder, "budget") == [BUDGET, Slot("budget", 2020, 3)]
    mirror_path(server.root, BUDGET).unlink()
    (refusal,) = update(folder, server.url).refused
    assert "2019_12_Data_CSUIS_FINM.zip" in refusal and "HTTP 403" in refusal
    assert update(folder, server.url, accept_vanished=True).refused == update(folder, server.url).refused == []


def test_a_403_is_a_failure_where_a_missing_file_gives_404_or_everything_is_forbidden(folder, server):
    server.scripts["2019_12_Data_CSUIS_FINM.zip"] = [{"status": 403}]
    (refusal,) = update(folder, server.url).refused
    assert "2019_12_Data_CSUIS_FINM.zip" in refusal and "HTTP 403" in refusal
    server.status_of_missing = 403
    (refusal,) = update(DataFolder.at(folder.root / "other"), f"{server.url}/forbidden").refused
    assert "ucjed.xml" in refusal and "HTTP 403" in refusal


@pytest.mark.parametrize("record", ["provenance.json", ".at_source.json"])
def test_a_version_that_lost_a_record_stops_nothing(folder, server, record):
    update(folder, server.root)
    path = folder.raw / "budget/2019-12/v000001" / record
    if path.exists():
        path.unlink()
    else:
        path.touch()
    mirror_path(server.root, BUDGET).touch()
    assert (update(folder, server.root).refused, len(versions(folder, BUDGET))) == ([], 1)


def test_a_file_that_the_user_put_beside_a_refused_one_stays(folder, server):
    for page in ("<html>Údržba</html>", "<html>Stále údržba</html>"):
        mirror_path(server.root, BUDGET).write_text(page)
        update(folder, server.root)
        (place,) = folder.inbox.glob("budget/2*")
        with (place / "notes.txt").open("a") as notes:
            notes.write("seen ")
    assert (place / "notes.txt").read_text() == "seen seen "


def test_amounts_that_two_obce_swapped_are_news(folder, server):
    for taxes in ([1, 2, 3, 4], [2, 1, 3, 4]):
        write_period(server.root, 2019, 12, [filing(n, tax=tax) for n, tax in enumerate(taxes, 1)])
        assert "budget 2019-12: 2019_12_Data_CSUIS_FINM.zip" in update(folder, server.root).accepted


def test_a_data_folder_of_a_later_format_is_left_alone(folder):
    folder.root.mkdir()
    (folder.root / "format.json").write_text('{"format_version": 99}')
    with pytest.raises(ObceError, match="has format 99"):
        update(folder, "unused")
