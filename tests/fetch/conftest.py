import pytest

from pipeline.core.folder import DataFolder
from pipeline.demo.formats import write_lists, write_period
from tests.server import serve
from tests.support import filing, unit


@pytest.fixture
def server(tmp_path):
    (tmp_path / "mirror").mkdir()
    with serve(tmp_path / "mirror") as running:
        yield running


@pytest.fixture
def folder(tmp_path, server):
    write_lists(server.root, [unit(n) for n in range(1, 5)])
    write_period(server.root, 2019, 12, [filing(n, tax=100, repaid=5) for n in range(1, 5)])
    return DataFolder.at(tmp_path / "data")
