"""Keeping a folder of snapshots whole, and keeping our hands off everything else in it."""

import shutil

import pytest

from pipeline.core.files import read_json, sha256_of
from tests.support import call, flip_bit, succeed

DAMAGE = {
    "a flipped bit": lambda snapshot: flip_bit(snapshot / "fct_statement.parquet"),
    "a lost table": lambda snapshot: (snapshot / "fct_statement.parquet").unlink(),
    "a damaged descriptor": lambda snapshot: flip_bit(snapshot / "datapackage.json"),
    "a torn pointer": lambda snapshot: snapshot.with_name("latest.json").write_text("{"),
    "no snapshot": lambda snapshot: shutil.rmtree(snapshot.parent),
}


def damaged_tables(snapshot):
    resources = read_json(snapshot / "datapackage.json")["resources"]
    assert len(resources) > 40
    return [one["name"] for one in resources if one["hash"] != f"sha256:{sha256_of(snapshot / one['path'])}"]


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_quiet_night_writes_a_damaged_snapshot_again(night, damage):
    (old,), before = night.folder.glob("snapshots/2*"), sha256_of(night.file)
    DAMAGE[damage](old)
    succeed(call("refresh", "--offline", "--data-dir", night.folder))
    new = old.with_name(read_json(old.with_name("latest.json"))["snapshot"])
    assert (new != old, damaged_tables(new), sha256_of(night.file)) == (True, [], before)
    if damage in ("a flipped bit", "a lost table"):
        assert damaged_tables(old) == []


def export(cases_folder, out):
    return call("export", "--out", out, "--data-dir", cases_folder, "--tables", "dim_obec", "--keep", 1)


def test_export_deletes_only_what_it_wrote(cases_folder, tmp_path):
    old = tmp_path / succeed(export(cases_folder, tmp_path)).stdout.strip()
    look_alike = tmp_path / "2020-01-01T000000.000000Z-partial"
    users = {tmp_path / ".draft.partial.txt", tmp_path / ".draft.4194999.partial", old / "notes.txt"}
    users.add(look_alike / "datapackage.json")
    left_by_a_kill = tmp_path / f".{look_alike.name}.4194999.partial/dim_obec.parquet"
    for path in [*users, left_by_a_kill]:
        path.parent.mkdir(exist_ok=True)
        path.write_text('{"name": "mine", "resources": []}')
    new = tmp_path / succeed(export(cases_folder, tmp_path)).stdout.strip()
    ours = {new / "datapackage.json", new / "dim_obec.parquet", tmp_path / "latest-partial.json"}
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == users | ours


def test_export_does_not_replace_someone_elses_pointer(cases_folder, tmp_path):
    pointer = tmp_path / "latest-partial.json"
    pointer.write_text('{"mine": 1}')
    result = export(cases_folder, tmp_path)
    assert (result.returncode, f"{pointer} names no snapshot of ours" in result.stderr) == (1, True)
    assert (list(tmp_path.iterdir()), read_json(pointer)) == ([pointer], {"mine": 1})
