"""A later release, or a user's copy of the project, with a fact and models of its own."""

import json
import shutil
from types import SimpleNamespace

import duckdb
import pytest

from pipeline import ObceError, open_warehouse
from pipeline.core.files import read_json, sha256_of
from pipeline.core.folder import DataFolder
from pipeline.transform import project as project_module
from pipeline.transform.dbt import manifest_path
from tests.nights import FIRST, write_year
from tests.support import call, copy_of_the_project, obce, one, succeed

MODELS = {
    "yearly.sql": "{{ config(materialized='ephemeral') }} select year, sum(total_revenue) as revenue "
    "from {{ ref('fct_statement') }} where ico = '00000001' group by year",
    "own_totals.sql": "select year, revenue from {{ ref('yearly') }}",
    "own_view.sql": "{{ config(materialized='view', contract={'enforced': false}) }} "
    'select year, list(distinct item order by item) as items, count(*)::smallint as "it\'s" '
    "from {{ ref('stg_budget_lines') }} where ico = '00000001' group by year",
    "own_years.sql": "{{ config(materialized='incremental', contract={'enforced': false}) }} "
    "select distinct year::varchar as year from {{ ref('fct_statement') }}",
    "own.yaml": """
models:
  - name: own_totals
    description: Revenue of the first obec, and it's ours.
    columns:
      - {name: year, data_type: integer, description: The year., data_tests: [unique, not_null]}
      - {name: revenue, data_type: "decimal(38,2)"}
  - name: own_view
    columns: [{name: items, data_tests: [{unique: {config: {severity: warn}}}]}]
""",
}


def replace_in(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def refresh_with(environment, place, folder):
    """The copy's parsed project is kept in `place`/cache."""
    environment |= {"OBCE_CACHE_DIR": str(place / "cache")}
    return obce("refresh", "--source", folder / "mirror", "--data-dir", folder, env=environment)


@pytest.fixture(scope="module")
def later(first_night, tmp_path_factory):
    place = tmp_path_factory.mktemp("later-release")
    environment, marts = copy_of_the_project(place), place / "dbt_project/models/marts"
    for name, text in MODELS.items():
        (marts / name).write_text(text)
    replace_in(
        marts / "facts/fct_statement.sql",
        "    obec.population,",
        "obec.population, 7::decimal(18, 2) as luck,",
    )
    described = '      - {name: luck, data_type: "decimal(18,2)", description: New.}\n'
    replace_in(marts / "facts/_facts.yml", "      - name: population\n", f"{described}      - name: population\n")
    folder = shutil.copytree(first_night, place / "data")
    write_year(folder / "mirror", 2023, extra=5)
    (place / "cache/dbt/mine").mkdir(parents=True)
    return SimpleNamespace(place=place, folder=folder, result=succeed(refresh_with(environment, place, folder)))


def test_a_test_that_only_warns_is_told(later):
    assert "The dbt test unique_own_view_items warns" in later.result.stderr


def test_parsing_the_project_leaves_what_else_is_in_the_cache_folder(later):
    assert sorted(path.name for path in (later.place / "cache").iterdir()) == ["dbt", "obce-dbt"]
    assert (later.place / "cache/dbt/mine").exists()


def test_a_new_fact_stops_no_folder_and_is_no_revision(later):
    with open_warehouse(later.folder) as warehouse:
        assert one(warehouse, "select list(distinct luck) from fct_statement") == [7]
        revised = "select list(distinct ico), list(distinct year), bool_or(fact = 'luck') from fct_revision"
        assert one(warehouse, revised) == ([FIRST], [2023], False)


@pytest.mark.parametrize("part", ["warehouse/obce.duckdb", "snapshots"])
def test_ordinary_models_are_published_like_ours(later, part):
    with open_warehouse(later.folder / part) as warehouse:
        assert {"own_totals", "own_view"} <= warehouse.tables and "yearly" not in warehouse.tables
        assert one(warehouse, "select revenue, typeof(revenue) from own_totals where year = 2023") == (
            1005,
            "DECIMAL(38,2)",
        )
        assert one(warehouse, "from own_view where year = 2023") == (2023, ["1511", "5169"], 2)
        comments = "select list(comment order by column_index) from duckdb_columns() where table_name = 'own_totals'"
        assert one(warehouse, comments) == ["The year.", None]


def test_an_export_of_some_years_takes_a_year_that_is_text(later, tmp_path):
    succeed(call("export", "--data-dir", later.folder, "--out", tmp_path, "--years", 2019, "--tables", "own_years"))
    (table,) = tmp_path.glob("*/own_years.parquet")
    assert duckdb.sql(f"select count(*) from '{table}'").fetchall() == [(14,)]


def test_their_keys_and_types_reach_the_descriptor(later):
    package = read_json(max(later.folder.glob("snapshots/*/datapackage.json")))
    schemas = {resource["name"]: resource["schema"] for resource in package["resources"]}
    assert (schemas["own_totals"]["primaryKey"], "primaryKey" in schemas["own_view"]) == (["year"], False)
    types = [field["type"] for name in ("own_totals", "own_view") for field in schemas[name]["fields"]]
    assert types == ["integer", "number", "integer", "any", "integer"]


def test_a_mart_without_its_columns_is_refused_before_the_build_in_one_line(night, tmp_path):
    environment, models = copy_of_the_project(tmp_path / "copy"), tmp_path / "copy/dbt_project/models"
    # dbt would take seconds to parse the others.
    for path in [*models.rglob("*.*"), *models.parent.glob("tests/*.sql")]:
        if path.name != "_sources.yml":
            path.unlink()
    (models / "marts/bare.sql").write_text("select 1 as a")
    before = sha256_of(night.file), sha256_of(night.folder / "work/database/obce.duckdb")
    result = refresh_with(environment, tmp_path, night.folder)
    assert result.returncode == 1
    assert result.stderr.splitlines()[-2].startswith("Error: models/marts/bare.sql cannot be published: marts have a")
    assert (sha256_of(night.file), sha256_of(night.folder / "work/database/obce.duckdb")) == before


@pytest.mark.usefixtures("project")
@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"unique_id": "model.obec_health.int_loan_rows"}, "it reads the loans as filed"),
        ({"schema": "reports"}, "it is a mart in schema reports"),
        ({"config": {"materialized": "external"}}, "it is materialized as external"),
        ({"alias": "../obce"}, "its name becomes a file's"),
        ({"resource_type": "snapshot"}, "every build starts from an empty database"),
        ({"columns": {"a": {"data_type": None}}}, "column a has no data_type"),
    ],
)
def test_what_cannot_be_published_is_named(tmp_path, monkeypatch, change, cause):
    manifest = read_json(manifest_path(DataFolder.at()))
    manifest["nodes"]["model.obec_health.dim_item"] |= change
    (tmp_path / "manifest.json").write_text(json.dumps(manifest))
    monkeypatch.setattr(project_module, "manifest_path", lambda _: tmp_path / "manifest.json")
    with pytest.raises(ObceError, match=f"dim_item.sql cannot be published: .*{cause}"):
        project_module.read_project(DataFolder.at())
