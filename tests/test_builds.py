"""A kept build must never be used once it is stale."""

import pytest

from tests import builds
from tests.builds import Builds


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for name in ("pipeline/parse/a.py", "pipeline/report/a.py", "dbt_project/models/a.sql", "tests/cases.py", "input"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "kept").mkdir()
    monkeypatch.setattr(builds, "ROOT", tmp_path)
    return tmp_path


def a_run_builds(checkout):
    made = []
    Builds(checkout / "kept").once("one", lambda folder: made.append(folder), also_reads=[checkout / "input"])
    return bool(made)


@pytest.mark.parametrize(
    ("edited", "is_stale"),
    [
        *((name, True) for name in ("pipeline/parse/a.py", "dbt_project/models/new.sql", "tests/cases.py", "input")),
        *((name, False) for name in ("pipeline/report/a.py", "tests/test_a.py", "README.md")),
    ],
)
def test_a_build_is_made_again_when_what_it_rests_on_changes(checkout, edited, is_stale):
    assert [a_run_builds(checkout), a_run_builds(checkout)] == [True, False]
    (checkout / edited).write_text("edited")
    assert a_run_builds(checkout) == is_stale


def test_nothing_of_a_build_that_failed_is_kept(checkout):
    def fail(folder):
        (folder / "half").touch()
        raise OSError("no room")

    with pytest.raises(OSError, match="no room"):
        Builds(checkout / "kept").once("one", fail, also_reads=[checkout / "input"])
    assert (a_run_builds(checkout), list((checkout / "kept/one").iterdir())) == (True, [])
