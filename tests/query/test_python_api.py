"""Frames, typed answers and snapshots, on today's warehouse and on one of the first release."""

import json
import subprocess
import sys
from decimal import Decimal

import pytest

from pipeline import ObceError, open_warehouse
from pipeline.query.named_queries import named_queries
from tests.cases import HOSTILE_NAME
from tests.support import call, succeed

ANSWERS = {
    "explain": (["smyslov", "DSC"], lambda warehouse: warehouse.explain("smyslov", "DSC")),
    "compare": (["99000001", "99000002"], lambda warehouse: warehouse.compare(["99000001", "99000002"])),
    "what-if": (["smyslov", "--loan", "1 mil"], lambda warehouse: warehouse.what_if("smyslov", 10**6)),
    "loans": (["smyslov"], lambda warehouse: warehouse.loans("smyslov")),
    "outlook": (["smyslov"], lambda warehouse: warehouse.outlook("smyslov")),
}
NEWER_QUERIES = {
    "early_warnings",
    "lender_screen",
    "falling_due",
    "lender_shares",
    "loan_rates",
    "outlook_record",
    "warning_record",
}


def test_importing_the_package_loads_nothing_heavy():
    script = "import sys, pipeline; print(*{'dagster', 'dbt', 'sklearn', 'polars', 'duckdb'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["duckdb"]


def test_a_frame_binds_values_and_finds_obce_by_name(rated):
    assert rated.frame("obec_history", obec="SOUND")["total_revenue"].to_list() == [Decimal(1000)] * 4
    assert rated.frame("select name from dim_obec where name = $name", name=HOSTILE_NAME).rows() == [(HOSTILE_NAME,)]
    for query, parameters in (
        ("obec_history", {"obec": "Atlantis"}),
        ("select * frm", {}),
        ("at_risk", {"year": 1990}),
    ):
        with pytest.raises(ObceError):
            rated.frame(query, **parameters)


def test_constant_prices_by_hand(rated):
    # Prices rose by 2.5, 2.1 and 2.8 % in 2017-2019.
    history = rated.frame("obec_history", obec="Sound", prices="constant")
    expected = [1000 * 1.025 * 1.021 * 1.028, 1000 * 1.021 * 1.028, 1028, 1000]
    assert history["total_revenue"].cast(float).to_list() == pytest.approx(expected, abs=0.01)
    assert set(history["in_crowns_of"]) == {2019}


def test_a_year_without_an_inflation_figure_has_no_price_level(demo):
    assert demo.frame("select price_index from dim_price_level where year = 2026").rows() == [(None,)]


@pytest.mark.parametrize("command", ANSWERS)
def test_a_snapshot_gives_the_warehouses_answer_and_the_command_prints_it(demo, demo_folder, command):
    arguments, ask = ANSWERS[command]
    answer = ask(demo)
    with open_warehouse(demo_folder / "demo/snapshots") as snapshot:
        assert ask(snapshot).to_dict() == answer.to_dict()
    printed = json.loads(succeed(call(command, *arguments, "--format", "json", "--warehouse", demo.path)).stdout)
    frames = {name: len(rows) for name, rows in answer.to_dict().items() if isinstance(rows, list)}
    assert {name: len(printed[name]) for name in frames} == frames != {}
    assert "Smyšlov" in succeed(call(command, *arguments, "--lang", "cs", "--warehouse", demo.path)).stdout


def test_the_result_types_keep_their_released_home(rated):
    from pipeline.read.answers import WhatIf

    assert isinstance(rated.what_if("Sound"), WhatIf)


def test_a_notebook_shows_a_name_as_text(rated):
    shown = rated.compare([HOSTILE_NAME, "Sound"])._repr_html_()
    assert ("&lt;img" in shown, "<img" in shown, "<table" in shown) == (True, False, True)


@pytest.mark.parametrize("part", ["warehouse/obce.duckdb", "snapshots"])
def test_what_the_first_release_wrote_is_read_as_before(released_folder, tmp_path, part):
    where = ["--warehouse", released_folder / part]
    commands = [["show", 1], ["explain", 1, "DSC"], ["compare", 1, 2], ["what-if", 1, "--loan", 100]]
    commands += [
        ["report", 1, "--out", tmp_path],
    ]
    commands += [["report", "--all", "--out", tmp_path], ["export", "--out", tmp_path]] * (part != "snapshots")
    for name in named_queries().keys() - NEWER_QUERIES - {"running_year"}:
        commands.append(["sql", name, *("obec=1" for p in named_queries()[name].parameters if not p.default)])
    for command in commands:
        succeed(call(*command, *where))
    for command in (
        ["loans", 1],
        ["outlook", 1],
        ["show", 1, "--prices", "constant"],
        *(["sql", n] for n in NEWER_QUERIES),
    ):
        result = call(*command, *where)
        assert result.returncode == 1
        assert ("Use a newer" if part == "snapshots" else "Run `obce refresh`") in result.stderr
