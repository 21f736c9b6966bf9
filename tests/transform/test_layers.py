"""The shape of the dbt project."""

import re

import pytest

from pipeline.core.files import read_json
from pipeline.core.folder import DBT_PROJECT, DataFolder
from pipeline.transform.dbt import manifest_path

NOT_THE_QUERY = re.compile(r"--[^\n]*|\{#.*?#\}|\{\{ config\(.*?\}\}", re.DOTALL)
COPY = re.compile(
    r"select (?:\*|\w+(?:, \w+)*) from \{\{ \w+\((?:'\w+', )?'(\w+)'\) \}\}(?: as \w+)?(?: order by [\w, .]+)?"
)


def copied_by(sql):
    """The table that a model only passes on, even if it picks columns or sorts."""
    copy = COPY.fullmatch(" ".join(NOT_THE_QUERY.sub("", sql).split()))
    return copy and copy[1]


@pytest.fixture(scope="module")
def manifest(project):
    return read_json(manifest_path(DataFolder.at()))


def with_ancestors(node_id, manifest):
    found, to_visit = set(), [node_id]
    while to_visit:
        node = to_visit.pop()
        if node not in found:
            found.add(node)
            to_visit += manifest["parent_map"][node]
    return found


@pytest.mark.parametrize(
    ("sql", "original"),
    [
        ("-- Why.\nselect * from {{ ref('a') }}\norder by year, ico\n", "a"),
        ("{{ config(materialized='view') }}\nselect\n    ico,\n    year\nfrom {{ source('landing', 'a') }}", "a"),
        ("select * from {{ ref('a') }}\nwhere month = 12", None),
        ("select ico as obec from {{ ref('a') }}", None),
    ],
)
def test_what_counts_as_a_copy(sql, original):
    assert copied_by(sql) == original


def test_a_model_exists_because_it_does_something():
    found = {path.stem: copied_by(path.read_text(encoding="utf-8")) for path in DBT_PROJECT.glob("models/**/*.sql")}
    assert len(found) > 60
    # A seed and a source are not public by themselves, and a released asset key must keep working.
    assert {model: original for model, original in found.items() if original} == {
        "dim_fact_mapping": "fact_mapping",
        "dim_source_file": "source_file",
        "advice_standings": "fct_standing",
    }


def test_staging_reads_only_sources():
    for path in DBT_PROJECT.glob("models/staging/*.sql"):
        assert "ref(" not in path.read_text(encoding="utf-8"), path.name


def test_every_data_test_runs_when_its_last_model_is_built_alone(manifest):
    """Otherwise assets that are materialized one by one could never be published. `-- depends_on:` mends it."""
    tests = [node_id for node_id in manifest["nodes"] if node_id.startswith("test.")]
    assert len(tests) > 60
    for test in tests:
        read = set(manifest["parent_map"][test])
        assert any(read <= with_ancestors(model, manifest) for model in read), test
