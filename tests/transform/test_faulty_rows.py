"""One first refresh under the worst conditions: faulty rows, an odd folder, and a server that cuts every reply."""

import re
from dataclasses import replace

import pytest

from pipeline import open_warehouse
from pipeline.core.catalog import Slot
from pipeline.demo.formats import mirror_path, write_lists, write_period
from tests.cases import SOUND
from tests.server import serve
from tests.support import call, filing, loan, members, obce, one, succeed, unit, write_zip

OBCE, SCHOOL, STRANGER = 600, 9001, 9002
ODD = "a?b=1 *[c]'d#e%20 ř"
SPENDING = {"current_expenditure", "total_expenditure", "budget_balance", "operating_balance", "debt_capacity"}


def edit(root, statement, member, number, code, change):
    path = mirror_path(root, Slot(statement, 2021, 12))
    contents, name = members(path), f"{member}_2021012.csv"
    pattern = rf"(?m)^.*;{number:08};(.*;)?{re.escape(code)};.*$"
    text, count = re.subn(pattern, lambda row: change(row[0]), contents[name].decode(), count=1)
    assert count == 1
    write_zip(path, contents | {name: text})


def unreadable(row):
    return row.rpartition(";")[0] + ";12O.00 "


def write_mirror(root):
    write_lists(root, [*map(unit, range(1, OBCE + 1)), unit(SCHOOL, people=None, founder="00000008")])
    others = [replace(filing(SCHOOL, **SOUND), budget=None), filing(STRANGER, **SOUND)]
    write_period(
        root, 2021, 12, [*(filing(n, **SOUND, loan=50, loans=[loan(50)]) for n in range(1, OBCE + 1)), *others]
    )
    edit(root, "budget", "FINM201", 1, "5169", unreadable)
    edit(root, "budget", "FINM201", 2, "1511", lambda row: f"{row}\n{row}")
    edit(
        root,
        "budget",
        "FINM201",
        3,
        "1511",
        lambda row: f"{row.replace('1000.00', '7.00')}\n{row.replace('1000.00', '8.00')}",
    )
    edit(root, "budget", "FINM202", 4, "8115", lambda row: row.replace("8115", "81?5"))
    edit(root, "budget", "FINM203", 5, "4010", unreadable)
    edit(root, "budget", "FINM201", STRANGER, "5169", unreadable)
    edit(root, "balance", "ROZV2", 6, "451", lambda row: row.replace("50.00 ", "5O.00 "))
    edit(root, "balance", "ROZV2", 7, "451", lambda row: f"{row}\n{row}")
    edit(root, "balance", "ROZV1", SCHOOL, "231", lambda row: row.replace(";900.00 ", ";?"))
    edit(root, "loans", "FINSZU101", 9, "CZK", lambda row: row.replace("50.00 ", "5O.00 ", 1))
    budget = mirror_path(root, Slot("budget", 2021, 12))
    write_zip(
        budget, members(budget) | {"FINM204_2021012.csv": "ZC_VYKAZ;ZC_ICO;ZU_NEW\n", "FINM210.csv": "a;b\n1;2\n"}
    )


@pytest.fixture(scope="module")
def dirty(build_once):
    def make(home):
        write_mirror(home / "mirror")
        with serve(home / "mirror") as server:
            server.cuts_every_reply = True
            result = succeed(obce("refresh", "--source", server.url, "--data-dir", home / ODD, "--years", 2021))
        (home / "refresh.err").write_text(result.stderr, encoding="utf-8")

    home = build_once("faulty-rows", make)
    with open_warehouse(home / ODD) as warehouse:
        warehouse.folder, warehouse.stderr = home / ODD, (home / "refresh.err").read_text(encoding="utf-8")
        yield warehouse


def test_only_the_facts_that_rest_on_a_faulty_row_are_missing(dirty):
    facts = {int(row.pop("ico")): row for row in dirty.rows("from fct_statement")}
    clean = facts[OBCE]
    differing = {n: {fact for fact in row if row[fact] != clean[fact]} for n, row in facts.items() if n != 8}
    assert all(facts[n][fact] is None for n, names in differing.items() for fact in names)
    revenue = {"tax_revenue", "total_revenue", "current_revenue", "own_revenue", "debt_base"}
    assert {n: names for n, names in differing.items() if names} == {
        1: SPENDING,
        3: revenue | {"budget_balance", "operating_balance", "debt_capacity"} | {"revenue_approved", "revenue_amended"},
        4: {"financing", "principal_repaid", "borrowed", "net_principal_repaid", "debt_service"},
        6: {"debt", "long_term_debt", "statutory_debt", "organisations_debt"},
    }
    assert (len(facts), clean["total_revenue"], clean["debt"]) == (OBCE, 1000, 50)
    assert (facts[8]["cash"], facts[8]["organisations_cash"], facts[8]["organisations_liabilities"]) == (900, None, 100)


def test_no_sum_of_published_lines_lacks_a_row_or_has_one_twice(dirty):
    query = "select distinct sum(actual) from fct_budget_line where item < '7' group by ico"
    assert one(dirty, query) == 1000 + 600 + 200
    assert one(dirty, "select distinct sum(net) from fct_balance_line where account = '451' group by ico") == 50
    assert one(dirty, "select count(distinct ico) from fct_budget_line") == OBCE - 3


def test_each_fault_is_a_data_issue_with_its_file_line_and_cause(dirty):
    issues = dirty.rows("from fct_data_issue where issue != 'table_left_out' order by ico")
    aside, settled = "row_set_aside", "repeated_line_settled"
    kinds = [aside, settled, aside, aside, "row_passed_over", aside, settled, aside, aside]
    assert [(int(row["ico"]), row["issue"]) for row in issues] == list(enumerate(kinds, 1))
    assert "FINM.zip, FINM201_2021012.csv, line 3: ZU_ROZKZ '12O.00 ' is not a number" in issues[0]["detail"]
    assert f"of the organisation {SCHOOL:08}" in issues[7]["detail"]
    left_out = one(dirty, "select count(*), min(detail) from fct_data_issue where issue = 'table_left_out'")
    assert (left_out[0], "FINM204_2021012.csv, line 1: the layout has changed" in left_out[1]) == (OBCE, True)
    assert "rows of 3 obce are set aside" in dirty.stderr
    assert re.search(r"row_set_aside +6 +6 +2021", succeed(call("status", "--data-dir", dirty.folder)).stdout)


def test_an_obec_whose_loans_cannot_be_read_gets_no_ceiling(dirty):
    unreadable_loans = dirty.rows(
        "select ico, loan_ceiling from fct_standing where ceiling_reason = 'loans_unreadable'"
    )
    assert unreadable_loans == [{"ico": "00000009", "loan_ceiling": None}]


@pytest.mark.parametrize("number", [1, 3, 4, 6])
def test_reading_commands_take_missing_facts(dirty, number, tmp_path):
    for command in (
        ["show"],
        ["what-if", "--loan", 5],
        ["report", "--out", tmp_path],
        ["analyse", "--out", tmp_path / "a.xlsx"],
    ):
        succeed(call(*command, f"{number:08}", "--data-dir", dirty.folder))
    succeed(call("explain", f"{number:08}", "debt_service_pct", "--data-dir", dirty.folder))


def test_a_faulty_row_costs_its_side_the_topics_and_no_zero_takes_their_place(dirty, tmp_path):
    query = "select side, count(actual), sum(actual) from fct_topic join dim_topic using (topic) where ico = '00000001'"
    sides = dirty.connection.execute(f"{query} group by side order by side").fetchall()
    assert sides == [("revenue", 16, 1000), ("spending", 0, None)]
    by_item = dirty.analyse("00000001").figures.filter(section="items", table="amount")
    assert dict(by_item.select("label", "amount").rows()) == {"Příjmy celkem": 1000, "Výdaje celkem": None}
    succeed(call("report", "00000001", "--out", tmp_path / "r.html", "--warehouse", dirty.path))
    assert "jeho položky neuvádíme" in (tmp_path / "r.html").read_text(encoding="utf-8")
