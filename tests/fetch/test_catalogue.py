"""A period that is not at its address, and MONITOR's catalogue."""

import pytest

from pipeline.core import catalog
from pipeline.core.files import write_json
from pipeline.demo.formats import mirror_path
from pipeline.fetch.catalogue import on_source
from pipeline.transform.periods import slots_in_use
from tests.fetch.test_fetching import BUDGET, update
from tests.server import serve


def move_to_unknown_folder(server, listed_at=None, file_at=None):
    """As MONITOR lists it: under a group that is not the folder, twice, and beside another statement."""
    file = mirror_path(server.root, BUDGET)
    moved = server.root / "data/extrakty/csv/Nove" / file.name
    moved.parent.mkdir()
    file.rename(moved)
    data_set = f"api/opendata/monitor/FinM_X/{file.stem}"
    sets = [f"{server.url}/{data_set}MC", *[f"{listed_at or server.url}/{data_set}"] * 2, None]
    formats = "http://publications.europa.eu/resource/authority/file-type"
    files = [
        {"formát": f"{formats}/XML", "soubor_ke_stažení": f"{server.url}/data/xml/ucjed.xml"},
        {"přístupová_služba": {}},
        {
            "formát": f"{formats}/CSV",
            "soubor_ke_stažení": f"{file_at or server.url}/data/extrakty/csv/Nove/{file.stem}",
        },
    ]
    write_json(server.root / "api/opendata/monitor/index.json", {"datová_sada": sets})
    write_json(server.root / data_set, {"distribuce": files})


@pytest.mark.parametrize("was_held", [False, True])
@pytest.mark.parametrize("old_place", [None, "<html>MONITOR</html>"])
def test_a_period_that_has_moved_is_found_through_the_catalogue_and_then_without_it(
    folder, server, was_held, old_place
):
    if was_held:
        update(folder, server.url)
    move_to_unknown_folder(server)
    if old_place:
        mirror_path(server.root, BUDGET).write_text(old_place)
    outcome = update(folder, server.url.replace("//", "//user:secret@"))
    assert (outcome.refused, slots_in_use(folder, "budget")) == ([], [BUDGET])
    assert outcome.warnings == [
        f"budget 2019-12 is not where it was expected. The catalogue led to {server.url}/data/extrakty/csv/Nove/"
        "2019_12_Data_CSUIS_FINM.zip."
    ]
    server.log.clear()
    outcome = update(folder, server.url)
    assert (outcome.refused, outcome.warnings, outcome.unchanged) == ([], [], 2)
    assert "monitor" not in [name for name, _, _ in server.log]


@pytest.mark.parametrize("part", ["listed_at", "file_at"])
def test_the_catalogue_is_not_followed_to_another_host(folder, server, part):
    with serve(server.root) as other:
        move_to_unknown_folder(server, **{part: other.url})
        outcome = update(folder, server.url)
    assert (other.log, outcome.refused, slots_in_use(folder, "budget")) == ([], [], [])
    assert "another host" in outcome.warnings[0]


@pytest.mark.parametrize(
    ("address", "source", "expected"),
    [
        (f"{catalog.MONITOR}/data/a.zip", "http://127.0.0.1:1/copy/", "http://127.0.0.1:1/copy/data/a.zip"),
        ("http://monitor.statnipokladna.cz/data/a.zip", catalog.MONITOR, f"{catalog.MONITOR}/data/a.zip"),
        ("/data/a.zip", catalog.MONITOR, f"{catalog.MONITOR}/data/a.zip"),
        (f"{catalog.MONITOR}.example.invalid/a.zip", catalog.MONITOR, None),
        (f"{catalog.MONITOR}@example.invalid/a.zip", catalog.MONITOR, None),
        *((odd, catalog.MONITOR, None) for odd in ("file:///a.zip", "http://xn--/a.zip", "http://a/\ud800")),
    ],
)
def test_an_address_from_the_catalogue_stays_on_the_source(address, source, expected):
    assert on_source(address, source) == expected


@pytest.mark.parametrize(
    "reply",
    [
        {"status": 404},
        {"status": 503, "headers": {"Retry_After": 3600}},
        {"status": 500},
        {"status": 200, "body": b'{"datov\xc3\xa1_sada": 5}'},
    ],
)
def test_a_source_without_a_usable_catalogue_is_no_failure(folder, server, reply):
    server.scripts["monitor"] = [reply] * 5
    outcome = update(folder, server.url, range(2018, 2021))
    assert (outcome.refused, slots_in_use(folder, "budget")) == ([], [BUDGET])
    assert [name for name, _, _ in server.log].count("monitor") == (5 if reply["status"] == 500 else 1)


def test_a_redirect_does_not_lead_the_catalogue_to_another_host(folder, server):
    move_to_unknown_folder(server)
    name = mirror_path(server.root, BUDGET).name
    with serve(server.root) as other:
        away = {"status": 302, "headers": {"Location": f"{other.url}/data/extrakty/csv/Nove/{name}"}}
        server.scripts[name] = [{"status": 404}, away]
        (refusal,) = update(folder, server.url).refused
    assert (other.log, "it leads to another host" in refusal) == ([], True)
