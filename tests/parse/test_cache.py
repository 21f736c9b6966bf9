"""The parse cache is checked before it is trusted."""

import shutil

import polars as pl
import pytest

from pipeline.core.catalog import Slot
from pipeline.core.files import sha256_of
from pipeline.core.folder import DataFolder
from pipeline.core.options import Options
from pipeline.core.run import open_run
from pipeline.demo.formats import mirror_path, write_lists, write_period
from pipeline.fetch.raw import drop_old_versions, held_slots, versions
from pipeline.parse.cache import keep_only, parsed_version
from pipeline.refresh.intake import load_by_hand, take_in
from pipeline.transform.periods import versions_in_use
from tests.support import filing, flip_bit, members, unit

BUDGET = Slot("budget", 2019, 12)
DAMAGE = {
    "a part is lost": lambda part: part.unlink(),
    "a table is lost": lambda part: shutil.rmtree(part.parent),
    "a part is cut short": lambda part: part.write_bytes(part.read_bytes()[:50]),
    "a bit has flipped": flip_bit,
    "a part stands twice": lambda part: shutil.copyfile(part, part.with_name("copy.parquet")),
    "the summary is torn": lambda part: (part.parents[1] / "summary.json").write_text("{"),
    "the checksums are torn": lambda part: (part.parents[1] / "checksums.json").write_bytes(b"\xff"),
}


def take_in_budget(root, tax, **options):
    write_lists(root / "mirror", [unit(1)])
    write_period(root / "mirror", 2019, 12, [filing(1, tax=tax)])
    with open_run(DataFolder.at(root / "data"), Options(range(2019, 2020), str(root / "mirror"), **options)) as run:
        take_in(run, ["register", "budget"], ["register", "budget"])
    return run.folder


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_entry_is_parsed_again(tmp_path, damage):
    folder = take_in_budget(tmp_path, tax=123)
    (part,) = folder.work.glob("parsed/budget-*/budget/*.parquet")
    before = sha256_of(part)
    DAMAGE[damage](part)
    with open_run(folder, Options()):
        assert parsed_version(folder, versions(folder, BUDGET)[0]).files("budget") == [part]
    assert (sha256_of(part), pl.read_parquet(part)["actual"].sum()) == (before, 123)


@pytest.mark.parametrize("rebuild", [False, True])
def test_a_whole_entry_is_parsed_again_only_on_request(tmp_path, rebuild):
    (part,) = take_in_budget(tmp_path, tax=123).work.glob("parsed/budget-*/budget/*.parquet")
    (tmp_path / "before").hardlink_to(part)
    take_in_budget(tmp_path, tax=123, rebuild=rebuild)
    assert part.samefile(tmp_path / "before") != rebuild


def test_tidying_the_data_folder_leaves_what_the_user_put_there(tmp_path):
    folder = take_in_budget(tmp_path, tax=1)
    names = [
        "raw/budget/2019-12/v000001/notes.txt",
        "raw/budget/.draft.partial.txt",
        "work/parsed/notes/a.txt",
        "work/scratch/a.txt",
        "warehouse/.mine.4194999.partial",
        ".draft.partial.txt",
    ]
    users = {folder.root / name for name in names}
    for path in users:
        path.parent.mkdir(exist_ok=True)
        path.write_text("mine")
    take_in_budget(tmp_path, tax=2)
    with open_run(folder, Options()):
        drop_old_versions(folder, BUDGET, keep=0)
        keep_only(folder, [])
    assert [version.folder.name for version in versions(folder, BUDGET)] == ["v000002"]
    assert {*folder.raw.glob("budget/*/v000001/*"), *folder.work.glob("parsed/*/*")} < users
    assert [path for path in users if not path.exists()] == []


def test_a_users_copy_of_a_period_or_a_version_is_passed_over(tmp_path):
    folder = take_in_budget(tmp_path, tax=5)
    (held,) = versions(folder, BUDGET)
    shutil.copytree(held.folder, held.folder.with_name("v000001 copy"))
    shutil.copytree(held.folder.parent, held.folder.parent.with_name("2019-12 copy"))
    assert (held_slots(folder, "budget"), versions(folder, BUDGET)) == ([BUDGET], [held])


def test_the_newest_version_in_use_comes_last(tmp_path):
    folder = take_in_budget(tmp_path, tax=5)
    write_period(tmp_path / "mended", 2019, 12, [filing(1, tax=6)])
    (tmp_path / "mended.csv").write_bytes(members(mirror_path(tmp_path / "mended", BUDGET))["FINM201_2019012.csv"])
    with open_run(folder, Options()) as run:
        load_by_hand(run, str(tmp_path / "mended.csv"), None)
    assert [version.provenance.by_hand for version in versions_in_use(folder, "budget")] == [False, True]
