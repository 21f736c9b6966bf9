"""Warehouses and snapshots as the releases wrote them, read by today's code."""

from itertools import product

import duckdb
import pytest

from pipeline import open_warehouse
from pipeline.core.files import read_json
from pipeline.finance.situation import Register
from pipeline.query.reader import Reader
from pipeline.query.situations import read_situations
from pipeline.query.stand_ins import DERIVED
from pipeline.query.tables import Selection
from pipeline.snapshot.read import find_snapshot
from tests.support import call, succeed, unpack_release

RELEASES = ("75c127b", "81ac5dd")


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    return {commit: unpack_release(commit, tmp_path_factory.mktemp(commit)) for commit in RELEASES}


@pytest.fixture(params=list(product(RELEASES, ["warehouse/obce.duckdb", "snapshots"])), ids=" ".join)
def older(request, folders):
    commit, part = request.param
    with open_warehouse(folders[commit] / part) as warehouse:
        yield warehouse


def printed(warehouse, *arguments):
    return succeed(call(*arguments, "--warehouse", warehouse.path)).stdout


def test_it_gives_a_standing_and_says_what_a_refresh_adds(older, tmp_path):
    assert "loan ceiling" in printed(older, "what-if", 1, "--loan", 100)
    assert older.standing("1").standing == older.what_if("1").standing
    assert older.frame("obec_history", obec="1").height == 4
    for command in ("status", "show 1", "explain 1 DSC", "compare 1 2", "sql obec_history obec=1"):
        printed(older, *command.split())
    printed(older, "report", 1, "--out", tmp_path / "report.html")
    result = call("sql", "lender_screen", "--warehouse", older.path)
    advice = "Use a newer or whole snapshot" if older.is_snapshot else "Run `obce refresh`"
    assert (result.returncode, advice in result.stderr) == (1, True)


def test_loans_that_it_does_not_hold_are_unknown(folders):
    with Reader(folders["75c127b"] / "warehouse/obce.duckdb") as first:
        (situation,) = read_situations(first, Selection(2019, ["00000001"])).values()
        assert (situation.register, situation.undrawn) == (Register.NOT_HELD, None)
        for command in ("loans 1", "outlook 1", "show 1 --prices constant", "sql early_warnings"):
            assert "Run `obce refresh`" in call(*command.split(), "--warehouse", first.path).stderr


def test_no_user_sees_a_stand_in(folders, tmp_path):
    with open_warehouse(folders["75c127b"]) as first:
        first.standing("1")
        first.frame("obec_history", obec="1")
        assert {row["name"] for row in first.rows("show tables")} == first.tables | DERIVED.keys()
        for query in ("from fct_loan", "from dim_price_level", "select statutory_debt from fct_statement"):
            for run in (first.rows, first.frame, first.connection.execute):
                with pytest.raises(duckdb.Error):
                    run(query)
            assert call("sql", query, "--warehouse", first.path).returncode == 1
        printed(first, "export", "--out", tmp_path)
        printed(first, "report", "--all", "--out", tmp_path / "site")
    (exported,) = tmp_path.glob("2*/datapackage.json")
    assert {table["name"] for table in read_json(exported)["resources"]} == first.tables
    assert "statutory_debt" not in duckdb.read_parquet(str(exported.with_name("fct_statement.parquet"))).columns
    for name in ("data/obec_year.csv", "dictionary.html"):
        text = (tmp_path / "site" / name).read_text(encoding="utf-8")
        assert "net_liabilities_years" not in text and "fct_loan" not in text


def test_the_site_of_the_last_release_has_its_standings(folders, tmp_path):
    with open_warehouse(folders["81ac5dd"]) as older:
        printed(older, "report", "--all", "--out", tmp_path)
        assert f',"{older.standing("1").standing}",' in (tmp_path / "data.js").read_text(encoding="utf-8")


def test_without_the_topics_a_report_still_has_them_and_an_analysis_says_to_refresh(older, tmp_path):
    printed(older, "report", 1, "--lang", "en", "--out", tmp_path / "report.html")
    assert "<b>Property tax</b>" in (tmp_path / "report.html").read_text(encoding="utf-8")
    printed(older, "sql", "spending_by_purpose", "obec=1")
    for command in ("analyse 1", "sql obec_topics obec=1", "sql topic_ranking topic=roads"):
        result = call(*command.split(), "--warehouse", older.path)
        assert (result.returncode, "has no table" in result.stderr) == (1, True)


def test_the_topics_that_stand_in_are_the_stored_ones(rated, tmp_path):
    tables = sorted(rated.tables - {"fct_topic", "dim_topic", "dim_item_year", "dim_paragraph_year"})
    printed(rated, "export", "--tables", ",".join(tables), "--out", tmp_path)
    with Reader(find_snapshot(tmp_path)) as without:
        query = "select ico, year, topic, actual, investment from fct_topic where actual != 0 order by all"
        assert without.rows(query) == rated.rows(query)
        assert without.rows("from dim_topic order by position") == rated.rows("from dim_topic")


def test_a_query_needs_no_more_tables_than_before_the_names_by_year(rated, tmp_path):
    printed(rated, "export", "--tables", "dim_obec,obec_year,fct_budget_line,dim_paragraph", "--out", tmp_path)
    assert "800" in succeed(call("sql", "spending_by_purpose", "obec=Sound", "--warehouse", tmp_path)).stdout
