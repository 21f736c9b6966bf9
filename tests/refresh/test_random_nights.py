"""Random nights on one data folder, after which it must equal a build from nothing.

Every night has a restatement, a change of method, damage and a kill, in forms that the seed chooses. They start from
the second night's figures, and the last brings back those of the first night, which is the build from nothing. For a
longer trial, set NIGHTS_SEED and NIGHTS_COUNT.
"""

import os
import random
import shutil
import subprocess
from functools import partial

import psutil
import pytest

from pipeline import open_warehouse
from tests.nights import FIRST, RESTATED_YEAR, YEARS, revenue, served_copy, wait_for, write_year
from tests.support import OBCE, ROOT, call, differing_tables, flip_bit, one, succeed

SEED, COUNT = int(os.environ.get("NIGHTS_SEED", 19)), int(os.environ.get("NIGHTS_COUNT", 3))
EXAMPLE = (ROOT / "docs/examples/bank_screen.yml").read_text(encoding="utf-8")
METHODS = [EXAMPLE, EXAMPLE.replace("/ own_revenue", "/ (3 * own_revenue)"), None]
"""Added, edited and removed."""
CACHES = ["work/parsed/budget-*/budget/*.parquet", "work/parsed/*/*/*.parquet", "work/parsed/*/*.json"]
OTHER_FILES = ["work/database/*", "history/published.duckdb", "snapshots/2*/*.parquet", "warehouse/*"]
MOMENTS = [
    "work/.scratch.*",
    "work/.scratch.*/dbt",
    "work/.scratch.*/dbt/run/obec_health/models/intermediate",
    "work/database/.published.*",
    "snapshots/.2*.partial",
]
"""What appears as each stage begins."""


def damage(folder, patterns, chance):
    path = chance.choice(sorted(folder.glob(chance.choice(patterns))))
    chance.choice([partial(flip_bit, path, chance.random()), path.unlink])()
    return path.relative_to(folder)


def kill_a_refresh(night, moment):
    """The refresh alone, so that its dbt has to end by itself."""
    command = [OBCE, "refresh", "--source", night.mirror, "--data-dir", night.folder]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        wait_for(lambda: any(night.folder.glob(moment)), process)
        children = psutil.Process(process.pid).children()
        process.kill()
    wait_for(lambda: all(not child.is_running() or child.status() == psutil.STATUS_ZOMBIE for child in children))


def set_method(folder, text):
    (folder / "methods").mkdir(parents=True, exist_ok=True)
    if text:
        (folder / "methods/bank_screen.yml").write_text(text, encoding="utf-8")
    else:
        (folder / "methods/bank_screen.yml").unlink(missing_ok=True)


@pytest.fixture
def night(first_night, second_night, tmp_path):
    """The data folder of the second night, with the mirror of the first."""
    with served_copy(second_night.folder, tmp_path / "data") as night:
        shutil.copytree(first_night / "mirror", night.mirror, dirs_exist_ok=True)
        yield night


def test_each_night_has_the_right_figures_and_the_last_equals_a_build_from_nothing(night, first_night):
    chance = random.Random(SEED)
    before = dict.fromkeys(YEARS, 1000) | {RESTATED_YEAR: 1001}
    expected_revisions = [(FIRST, RESTATED_YEAR, 1000, 1001)]
    for number in range(COUNT):
        # Each night also takes back the restatement of the night before.
        expected_revenue, method = dict.fromkeys(YEARS, 1000), None
        if number < COUNT - 1:
            expected_revenue[chance.choice(YEARS)] = 1002 + number
            method = METHODS[number % len(METHODS)]
        restated = [year for year in YEARS if expected_revenue[year] != before[year]]
        for year in restated:
            write_year(night.mirror, year, extra=expected_revenue[year] - 1000)
            expected_revisions.append((FIRST, year, before[year], expected_revenue[year]))
        set_method(night.folder, method)
        damaged = [damage(night.folder, patterns, chance) for patterns in (CACHES, OTHER_FILES)]
        moment = chance.choice(MOMENTS)
        print(f"Night {number}: {restated} restated, {damaged} damaged, killed at {moment}")
        kill_a_refresh(night, moment)
        succeed(call("refresh", "--source", night.mirror, "--data-dir", night.folder))

        assert revenue(night.folder) == revenue(night.folder / "snapshots") == expected_revenue
        with open_warehouse(night.folder) as warehouse:
            revisions = "select ico, year, old_value, new_value from fct_revision where fact = 'total_revenue'"
            assert warehouse.connection.sql(f"{revisions} order by detected_at, year").fetchall() == expected_revisions
            formulas = "select count(value) from fct_rating_detail where indicator = 'debt_to_own_revenue_pct'"
            assert one(warehouse, formulas) == (12 * len(YEARS) if method else 0)
        before = expected_revenue

    from_nothing = first_night / "warehouse/obce.duckdb"
    # Only these two tell when and whence the files came.
    assert differing_tables(night.file, from_nothing, ("dim_source_file", "fct_revision")) == []
