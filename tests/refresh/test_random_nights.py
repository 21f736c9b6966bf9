"""Random nights on one data folder, after which it must equal a build from nothing.

Every night has a restatement, a change of method, damage and a kill, in forms that the seed chooses. For a longer
trial, set NIGHTS_SEED and NIGHTS_COUNT.
"""

import os
import random
import subprocess
from functools import partial

import psutil

from pipeline import open_warehouse
from tests.nights import FIRST, YEARS, revenue, wait_for, write_year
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


def test_each_night_has_the_right_figures_and_the_last_equals_a_build_from_nothing(night, tmp_path):
    chance = random.Random(SEED)
    expected_revenue, expected_revisions = dict.fromkeys(YEARS, 1000), []
    for number in range(COUNT):
        year, extra, method = chance.choice(YEARS), number + 1, METHODS[number % len(METHODS)]
        write_year(night.mirror, year, extra)
        expected_revisions.append((FIRST, year, expected_revenue[year], 1000 + extra))
        expected_revenue[year] = 1000 + extra
        set_method(night.folder, method)
        damaged = [damage(night.folder, patterns, chance) for patterns in (CACHES, OTHER_FILES)]
        moment = chance.choice(MOMENTS)
        print(f"Night {number}: {year} restated, {damaged} damaged, killed at {moment}")
        kill_a_refresh(night, moment)
        succeed(call("refresh", "--source", night.mirror, "--data-dir", night.folder))

        assert revenue(night.folder) == revenue(night.folder / "snapshots") == expected_revenue
        with open_warehouse(night.folder) as warehouse:
            revisions = "select ico, year, old_value, new_value from fct_revision where fact = 'total_revenue'"
            assert warehouse.connection.sql(f"{revisions} order by detected_at").fetchall() == expected_revisions
            formulas = "select count(value) from fct_rating_detail where indicator = 'debt_to_own_revenue_pct'"
            assert one(warehouse, formulas) == (12 * len(YEARS) if method else 0)

    clean = tmp_path / "clean"
    set_method(clean, method)
    succeed(call("refresh", "--source", night.mirror, "--data-dir", clean, "--keep-snapshots", 0))
    # Only these two tell when and whence the files came.
    assert differing_tables(night.file, clean / "warehouse/obce.duckdb", ("dim_source_file", "fct_revision")) == []
