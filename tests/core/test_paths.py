from pathlib import Path

import pytest

from pipeline import ObceError, open_warehouse
from pipeline.core.paths import TO_WRITE, local_path
from tests.support import call


@pytest.mark.parametrize(
    "command",
    [
        "export --out s3://bucket/obce",
        "sql at_risk --out gs://bucket/a.csv",
        "report 1 --out https://user:secret@example.invalid/a.html",
        "outlook 1 --out abfss://share/a.xlsx",
        "demo --data-dir s3://bucket",
    ],
)
def test_an_address_is_refused_with_what_to_do(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    result = call(*command.split())
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert ("upload the result" in result.stderr, "secret" in result.stderr) == (True, False)


def test_an_address_in_the_environment_is_refused_too(monkeypatch):
    monkeypatch.setenv("OBCE_DATA_DIR", "s3://bucket")
    with pytest.raises(ObceError, match="is an address"):
        open_warehouse()


def test_a_drive_and_a_home_folder_are_paths():
    assert local_path("C:/data", TO_WRITE) == Path("C:/data")
    assert local_path("~/out", TO_WRITE) == Path.home() / "out"
