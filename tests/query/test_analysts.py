import csv
import io
import json
import os
import re
import shutil
import subprocess
import sys
from decimal import Decimal

import duckdb
import frictionless
import openpyxl
import polars as pl
import pytest

from pipeline import ObceError
from pipeline.core.files import sha256_of
from pipeline.query.explanation import explain_facts
from pipeline.query.named_queries import named_queries
from pipeline.snapshot.write import Subset, write_snapshot
from tests.cases import HOSTILE_NAME, YEAR, ico
from tests.support import ROOT, call, obce, one, succeed

TROUBLED = "99000001"


@pytest.fixture(scope="module")
def copy(demo_folder, tmp_path_factory):
    """The warehouse alone, elsewhere and under another name."""
    return shutil.copyfile(
        demo_folder / "warehouse/demo.duckdb", tmp_path_factory.mktemp("it's [else]where") / "copy.db"
    )


def rows(warehouse, *arguments):
    return json.loads(
        succeed(call("sql", *arguments, "--format", "json", "--warehouse", warehouse)).stdout, parse_float=Decimal
    )


def test_the_demo_prints_ratings_and_has_every_kind_of_obec(demo, demo_folder):
    printed, methods = (demo_folder / "demo.out").read_text(), demo.rows("from dim_method")
    assert all(
        word in printed for word in ("Smyšlov, 2025 (fictional)", "■ red", *(m["name_en"].split()[0] for m in methods))
    )
    assert one(demo, "select count(distinct ico), count(distinct year), count(distinct simu_grade) from obec_year") == (
        300,
        10,
        3,
    )
    assert {row["issue"].endswith("_not_filed") for row in demo.rows("from fct_data_issue")} == {True}


def test_reading_falls_back_to_the_demo_with_a_notice(demo_folder, tmp_path):
    result = succeed(call("--data-dir", demo_folder, "show", "smyslov", "--year", 2020))
    assert result.stdout.startswith("Smyšlov, 2020")
    assert "fictional" in result.stderr
    nothing = call("show", "smyslov", "--data-dir", tmp_path)
    assert (nothing.returncode, "obce refresh" in nothing.stderr) == (1, True)


def test_an_obec_is_found_by_number_or_name_and_namesakes_are_listed(demo):
    assert {demo.find_obec(text).ico for text in (TROUBLED, "900001", " SMYSLOV ", "smyšlov")} == {TROUBLED}
    with pytest.raises(ObceError, match=r"fits 2 obce(.|\n)*99000300(.|\n)*99000002"):
        demo.find_obec("vymyslov")
    second = demo.find_obec("99000002")
    assert demo.find_obec(f"Vymyšlov ({second.okres})") == demo.find_obec(f"vymyslov, okr. {second.okres}") == second
    with pytest.raises(ObceError, match="Did you mean Smyšlov"):
        demo.find_obec("smysloff")
    with pytest.raises(ObceError, match="It has 2016-2025"):
        demo.filed_year(second, 2009)


@pytest.mark.parametrize("name", named_queries())
def test_every_named_query_answers_from_a_copy(copy, name):
    examples = {"obec": TROUBLED, "topic": "roads"}
    required = [f"{one.name}={examples[one.name]}" for one in named_queries()[name].parameters if not one.default]
    assert rows(copy, name, *required) != []
    assert name in call("sql").stdout


def test_named_queries_give_the_right_rows(copy, demo):
    breaches = rows(copy, "debt_rule_breaches", "year=2024", "--kraj", "pardubicky")
    expected = demo.rows("select ico from obec_year where year = 2024 and kraj_code = 'CZ053' and debt_rule_pct > 60")
    assert {row["ico"] for row in breaches} == {row["ico"] for row in expected} != set()
    spent = sum(row["spent"] for row in rows(copy, "spending_by_purpose", "obec=smyslov"))
    assert spent == one(demo, "select total_expenditure from fct_statement where ico = ? and year = 2025", TROUBLED)


def test_a_year_of_null_is_the_latest(copy):
    latest = rows(copy, "at_risk", "year=2025")
    assert latest
    assert rows(copy, "at_risk", "year=null") == latest


def test_parameters_are_bound_and_checked(copy):
    assert rows(copy, "select $text as text", "text='; drop table x; --") == [{"text": "'; drop table x; --"}]
    for arguments, code in (
        (["obec_history"], 2),
        (["at_risk", "year=1 or 1=1"], 2),
        (["at_risk", "x=1"], 2),
        (["at_rsk"], 1),
    ):
        assert call("sql", *arguments, "--warehouse", copy).returncode == code


@pytest.mark.parametrize(
    "sql",
    [
        "delete from dim_obec",
        "select 1; drop table dim_obec",
        "copy dim_obec to '{file}' (format csv)",
        "explain analyze copy dim_obec to '{file}' (format csv)",
        "detach obce; attach '{file}' as again; create table again.x as select 1",
    ],
)
def test_sql_cannot_change_the_warehouse(copy, sql):
    before = sha256_of(copy)
    assert call("sql", sql.format(file=str(copy).replace("'", "''")), "--warehouse", copy).returncode == 1
    assert call("sql", "select 1", "--out", copy, "--warehouse", copy).returncode == 2
    assert sha256_of(copy) == before


def test_czech_names_reach_a_pipe_as_utf_8_in_any_locale(copy):
    narrow = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    query = f"select name from dim_obec where ico = '{TROUBLED}'"
    assert succeed(obce("sql", query, "--format", "csv", "--warehouse", copy, env=narrow)).stdout == "name\nSmyšlov\n"


def test_text_that_looks_like_a_workbooks_markup_stays_text_and_a_link_is_followed(copy, tmp_path):
    (tmp_path / "link.xlsx").symlink_to(tmp_path / "real.xlsx")
    succeed(call("sql", "select '<r>a & b</r>' as text", "--out", tmp_path / "link.xlsx", "--warehouse", copy))
    assert openpyxl.load_workbook(tmp_path / "real.xlsx").active["A2"].value == "<r>a & b</r>"


def test_a_pivot_is_a_reading_statement(copy):
    assert rows(copy, "pivot (select 'a' as k, 2 as v) on k using sum(v)") == [{"a": 2}]


def test_every_format_keeps_text_as_text_and_money_exact(cases_folder, tmp_path):
    query = """select ico, name, -1234567890123.45::decimal(18, 2) as amount, null::double as none
        from dim_obec where name like '=%'"""
    for form in ("csv", "json", "parquet", "xlsx", "txt"):
        succeed(call("sql", query, "--out", tmp_path / f"out.{form}", "--data-dir", cases_folder))
    code, amount = ico(HOSTILE_NAME), Decimal("-1234567890123.45")
    assert list(csv.reader(io.StringIO((tmp_path / "out.csv").read_text())))[1] == [
        code,
        f"'{HOSTILE_NAME}",
        str(amount),
        "",
    ]
    assert json.loads((tmp_path / "out.json").read_text(), parse_float=Decimal) == [
        {"ico": code, "name": HOSTILE_NAME, "amount": amount, "none": None}
    ]
    assert pl.read_parquet(tmp_path / "out.parquet").rows() == [(code, HOSTILE_NAME, amount, None)]
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in cells] == [
        (code, "s"),
        (HOSTILE_NAME, "s"),
        (float(amount), "n"),
        (None, "n"),
    ]
    assert HOSTILE_NAME in (tmp_path / "out.txt").read_text()


@pytest.mark.parametrize("name", ["Refinanced", "Internal", "Founder", "Old loan", "Třebotov"])
def test_the_parts_of_every_fact_add_up_to_it(rated, name, project):
    obec = rated.find_obec(name)
    facts = explain_facts(rated, obec, rated.filed_year(obec), " ".join(project.fact_names))
    assert len(facts) == len(project.fact_names)
    for fact in facts:
        assert fact.files
        if fact.name not in ("population", "mean_revenue_4y"):
            assert sum(part.amount for part in fact.parts) == fact.value, fact.name


def test_explain_by_a_studys_code(cases_folder):
    text = succeed(call("explain", "two of three", "dbp", "--data-dir", cases_folder)).stdout
    for expected in (
        "debt_to_current_revenue_pct = 200.0 %",
        "100 * debt / current_revenue",
        f"{YEAR}_12_Data_CSUIS_ROZV.zip",
    ):
        assert expected in text
    assert re.search(r"account 451 +2,000.00", text)
    assert re.search(r"item 1511 +1,000.00", text)
    assert re.search(r"traffic lights +■ red +> 40", text)
    assert (
        "cash = missing"
        in succeed(call("explain", "no balance sheet", "free_cash_months", "--data-dir", cases_folder)).stdout
    )
    assert call("explain", "sound", "nonsense", "--data-dir", cases_folder).returncode == 1


def test_main_holds_exactly_the_documented_tables_each_with_comments(demo, project):
    columns = demo.rows(
        "from duckdb_columns() where database_name = 'obce' and schema_name = 'main' order by table_name, column_index"
    )
    assert [(c["table_name"], c["column_name"], c["data_type"].lower(), c["comment"]) for c in columns] == [
        (table.name, column.name, column.data_type, column.description)
        for table in project.public_tables.values()
        for column in table.columns
    ]
    comments = {
        row["table_name"]: row["comment"] for row in demo.rows("from duckdb_tables() where schema_name = 'main'")
    }
    assert comments == {table.name: table.description for table in project.public_tables.values()}
    assert all(comments.values()) and all(column["comment"] for column in columns)
    assert one(demo, "select count(*) from duckdb_views() where not internal") == 0


def test_the_warehouse_opens_in_duckdb_1_4(copy):
    library = ROOT / ".venv/duckdb-1.4"
    if not library.is_dir():
        pytest.skip("`make test` installs DuckDB 1.4")
    script = """import duckdb, sys
connection = duckdb.connect(sys.argv[1], read_only=True)
for schema, table in connection.sql("select schema_name, table_name from duckdb_tables()").fetchall():
    connection.sql(f"select max(columns(*)) from {schema}.{table}").fetchall()
print(duckdb.__version__[:3], connection.sql("select count(*) from obec_year").fetchone()[0])"""
    environment = os.environ | {"PYTHONPATH": str(library)}
    result = subprocess.run([sys.executable, "-c", script, copy], env=environment, capture_output=True, text=True)
    assert succeed(result).stdout.split() == ["1.4", "2996"]


def test_the_refreshs_snapshot_reads_back_equal(demo, demo_folder, project):
    root = demo_folder / "demo/snapshots"
    descriptor = root / json.loads((root / "latest.json").read_text())["path"]
    resources = json.loads(descriptor.read_text())["resources"]
    assert [resource["name"] for resource in resources] == list(project.public_tables)
    for resource in resources:
        path, table = descriptor.with_name(resource["path"]), resource["name"]
        assert resource["hash"] == f"sha256:{sha256_of(path)}"
        stored = pl.DataFrame(demo.connection.sql(f"from {table}"))
        assert pl.read_parquet(path).equals(stored), table
        assert one(demo, f"select count(*) from (from {table} except all from '{path}')") == 0


def test_a_snapshot_passes_frictionless_validation(rated, tmp_path, project):
    # Frictionless reads a few thousand rows a second, so this takes a year with few obce.
    snapshot = write_snapshot(rated.connection, tmp_path, Subset(years=range(2015, 2016)))
    report = frictionless.validate(snapshot / "datapackage.json")
    assert report.valid, report.flatten(["type", "message"])[:5]
    assert len(report.tasks) == len(project.public_tables)


def test_export_chooses_tables_and_years_and_keeps_the_newest(cases_folder, tmp_path):
    (tmp_path / "mine").mkdir()
    options = ["--out", tmp_path, "--data-dir", cases_folder, "--tables", "fct_statement,dim_size_band", "--keep", 2]
    written = [succeed(call("export", *options, "--years", "2015-2016")).stdout.strip() for _ in range(4)]
    assert {str(path) for path in tmp_path.glob("2*")} == set(written[2:])
    assert len(set(written)) == 4
    assert duckdb.sql(f"select distinct year from '{written[-1]}/fct_statement.parquet' order by 1").fetchall() == [
        (2015,),
        (2016,),
    ]
    assert written[-1].endswith(json.loads((tmp_path / "latest-partial.json").read_text())["snapshot"])
    assert ((tmp_path / "mine").exists(), (tmp_path / "latest.json").exists()) == (True, False)
    assert call("export", *options, "--table", "internal.build").returncode == 1
