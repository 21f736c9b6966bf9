"""DuckDB's threads and memory, on machines of every size."""

import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.core import resources
from pipeline.core.resources import Resources, for_building, for_reading
from tests.support import call, succeed

GB = 10**9
EVERY_CONNECTION = """
import pathlib, sys
from pipeline import open_warehouse
from pipeline.core.database import open_for_writing
from pipeline.transform.dbt import build_environment

folder = pathlib.Path(sys.argv[1])
readers = [open_warehouse(folder / name).connection for name in ("warehouse/demo.duckdb", "demo/snapshots")]
for connection in (open_for_writing(pathlib.Path(sys.argv[2])), *readers):
    print(*connection.execute("select current_setting('threads'), current_setting('memory_limit')").fetchone())
print(*(build_environment(".")[name] for name in ("OBCE_THREADS", "OBCE_MEMORY")))
"""


@pytest.mark.parametrize(
    ("cores", "gigabytes", "settings", "expected"),
    [
        (2, 20, {}, (2, 1)),
        (1, 1.5, {}, (1, 1)),
        (16, 50, {}, (8, 4)),
        (64, 3, {}, (3, 1.5)),
        (64, 50, {"OBCE_MEMORY": "1GB"}, (2, 1)),
        (2, 50, {"OBCE_MEMORY": "2,5 gb"}, (2, 2.5)),
        (64, 50, {"OBCE_THREADS": "32"}, (32, 16)),
        (2, 2, {"OBCE_THREADS": "4", "OBCE_MEMORY": "4GiB"}, (4, 4.294967296)),
    ],
)
def test_threads_and_memory_are_chosen_together(monkeypatch, cores, gigabytes, settings, expected):
    monkeypatch.setattr(resources, "_machine", lambda: Resources(cores, int(gigabytes * GB)))
    for name, value in settings.items():
        monkeypatch.setenv(name, value)
    assert (for_building().threads, for_building().memory_bytes / GB) == expected


@given(st.integers(1, 512), st.integers(GB, 2000 * GB))
def test_no_thread_gets_under_500_mb(cores, memory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(resources, "_machine", lambda: Resources(cores, memory))
        for chosen in (for_building(), for_reading()):
            assert 1 <= chosen.threads <= cores
            assert chosen.threads * GB // 2 <= chosen.memory_bytes <= memory


def test_every_connection_keeps_to_them_on_64_cores(demo_folder, tmp_path):
    settings = os.environ | {"SLURM_CPUS_ON_NODE": "64", "OBCE_MEMORY": "1500MB"}
    command = [sys.executable, "-c", EVERY_CONNECTION, demo_folder, tmp_path / "new.duckdb"]
    printed = succeed(subprocess.run(command, env=settings, capture_output=True, text=True)).stdout
    assert printed.splitlines() == ["3 1.3 GiB"] * 3 + ["3 1500MB"]


@pytest.mark.parametrize(
    ("name", "value"), [("OBCE_THREADS", "0"), ("OBCE_THREADS", "all"), ("OBCE_MEMORY", "4"), ("OBCE_MEMORY", "80%")]
)
def test_a_mistyped_setting_is_wrong_use(monkeypatch, tmp_path, name, value):
    monkeypatch.setenv(name, value)
    result = call("refresh", "--data-dir", tmp_path / "data")
    assert (result.returncode, f"{name} is '{value}'" in result.stderr, list(tmp_path.iterdir())) == (2, True, [])
