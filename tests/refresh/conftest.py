"""The second night of tests/nights.py, on which everything happens that one build can bear.

One year is restated. A first refresh is killed as it downloads that year, and a second runs out of disk. The third
meets a faulty file in each of seven other years, and a reader who holds the warehouse open.
"""

import os
import pickle
import resource
import subprocess
from functools import partial
from types import SimpleNamespace

import duckdb
import pytest

from pipeline.core.catalog import Slot
from pipeline.core.files import sha256_of
from pipeline.core.folder import DataFolder
from pipeline.demo.formats import mirror_path
from pipeline.transform.dbt import manifest_path
from tests import nights
from tests.nights import FAULTS, FIRST, RESTATED_YEAR, budget, refresh, revenue, wait_for
from tests.support import OBCE, call, edit_zip


def restate(mirror):
    """Obec 1 gets a crown more of taxes, and a crown more of current assets."""
    edit_zip(budget(mirror, RESTATED_YEAR), b"1511;0.00 ;0.00 ;1000.00", b"1511;0.00 ;0.00 ;1001.00")
    balance = mirror_path(mirror, Slot("balance", RESTATED_YEAR, 12))
    edit_zip(balance, b"B.;-;50.00 ;0.00 ;50.00", b"B.;-;51.00 ;0.00 ;51.00")


def kill_a_download(night):
    name = budget(night.mirror, RESTATED_YEAR).name
    night.server.scripts[name] = [{"cut_at": 200}, {"stall": 60}]
    command = [OBCE, "refresh", "--source", night.server.url, "--data-dir", night.folder]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        wait_for(lambda: not night.server.scripts[name], process)
        rival = call("refresh", "--offline", "--data-dir", night.folder)
        process.kill()
    can_resume = any(night.folder.glob("work/downloads/*.etag"))
    return SimpleNamespace(rival=rival, checksum=sha256_of(night.file), can_resume=can_resume)


def refresh_on_a_full_disk(night):
    """No file may grow much past dbt's manifest, which the working database must."""
    size = manifest_path(DataFolder.at()).stat().st_size * 6 // 5
    limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (size, size))
    result = refresh(night.folder, night.server, preexec_fn=limit)
    return SimpleNamespace(result=result, checksum=sha256_of(night.file), revenue=revenue(night.folder))


def add_faults(night, scratch):
    for year, (spoil, _) in FAULTS.items():
        nights.write_year(scratch, year, extra=7, count=5 if year == nights.SHRUNK_YEAR else nights.OBCE_COUNT)
        budget(scratch, year).replace(budget(night.mirror, year))
        spoil(budget(night.mirror, year))
    (lost,) = night.folder.glob("work/parsed/budget-2019-12-*/budget/*.parquet")
    lost.unlink()
    (night.folder / "warehouse/.obce.duckdb.4194999.partial").write_text("half a file")


def refresh_under_a_reader(night):
    night.file.chmod(0o644)
    with duckdb.connect(night.file) as reader:  # For writing, as a careless client does, which locks out all others.
        reader.execute("create table scribbles as select 1")
        users_own = os.environ | {"DBT_EMPTY": "true", "DBT_TARGET": "prod"}
        result = refresh(night.folder, night.server, "--keep-snapshots", 2, env=users_own)
        seen = reader.execute("select year, total_revenue from fct_statement where ico = ?", [FIRST]).fetchall()
    return SimpleNamespace(result=result, readers_revenue=dict(seen))


@pytest.fixture(scope="session")
def second_night(first_night, build_once):
    """The data `folder` as the night left it, and what was seen of each refresh: `killed`, `full_disk` and `last`."""

    def make(place):
        with nights.served_copy(first_night, place / "data") as night:
            seen = SimpleNamespace(folder=night.folder, first_checksum=sha256_of(night.file))
            restate(night.mirror)
            seen.killed = kill_a_download(night)
            seen.full_disk = refresh_on_a_full_disk(night)
            add_faults(night, place / "new")
            seen.last = refresh_under_a_reader(night)
        (place / "seen.pickle").write_bytes(pickle.dumps(seen))

    return pickle.loads((build_once("second-night", make) / "seen.pickle").read_bytes())
