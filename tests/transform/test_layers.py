"""The shape of the dbt project, by its manifest."""

import pytest

from pipeline.core.files import read_json
from pipeline.core.folder import DataFolder
from pipeline.transform.dbt import manifest_path

MAY_READ = {
    "staging": {"source", "staging"},
    "intermediate": {"seed", "staging", "intermediate"},
    "advice": {"marts"},
    "marts": {"seed", "staging", "intermediate", "advice", "marts"},
}


@pytest.fixture(scope="module")
def manifest(project):
    return read_json(manifest_path(DataFolder.at()))


def layer_of(node_id, manifest):
    kind = node_id.split(".")[0]
    return manifest["nodes"][node_id]["fqn"][1] if kind == "model" else kind


def with_ancestors(node_id, manifest):
    found, to_visit = set(), [node_id]
    while to_visit:
        node = to_visit.pop()
        if node not in found:
            found.add(node)
            to_visit += manifest["parent_map"][node]
    return found


def test_each_layer_reads_only_what_it_may(manifest):
    models = [node_id for node_id in manifest["nodes"] if node_id.startswith("model.")]
    assert len(models) > 100
    for model in models:
        read = {layer_of(parent, manifest) for parent in manifest["parent_map"][model]}
        assert read <= MAY_READ[layer_of(model, manifest)], model


def test_every_data_test_runs_when_its_last_model_is_built_alone(manifest):
    """Otherwise assets that are materialized one by one could never be published. `-- depends_on:` mends it."""
    tests = [node_id for node_id in manifest["nodes"] if node_id.startswith("test.")]
    assert len(tests) > 60
    for test in tests:
        read = set(manifest["parent_map"][test])
        assert any(read <= with_ancestors(model, manifest) for model in read), test
