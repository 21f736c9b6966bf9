"""A council's plan over the outlook, and the workbook."""

import os
import shutil
import subprocess

import openpyxl
import pytest

from pipeline import ObceError
from tests.support import ROOT, call, succeed

STILL = dict.fromkeys(["tax_revenue", "current_expenditure"], 0)
EXAMPLE = ROOT / "docs/examples/plan.yml"


def test_a_plan_by_hand(rated):
    # Sound has 900 in cash, and saves 400 a year. The loan costs 100 a year, and 10 % of 400, 300 and 200.
    plan = {
        "growth": STILL,
        "investments": [{"year": 2021, "amount": 2500, "grant": 1000, "grant_year": 2022}],
        "loans": [{"year": 2021, "amount": 400, "term": 4, "rate": 10}],
    }
    answer = rated.outlook("Sound", plan)
    years = answer.years.tail(5)
    assert years["cash"].to_list() == [1300, -400, 860, 1130, 1410]
    assert (years["debt"].to_list(), answer.money_runs_out) == ([0, 400, 300, 200, 100], 2021)
    rule = answer.lights.filter(indicator="debt_rule_pct")["value"]
    assert rule.to_list() == pytest.approx([0, 40, 24, 16, 8])  # The grant lifts mean revenue to 1,250.


def test_without_a_balance_sheet_cash_is_unknown_and_not_zero(rated):
    answer = rated.outlook("No balance sheet", {"growth": STILL})
    assert (answer.years["cash"].null_count(), answer.money_runs_out) == (len(answer.years), None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("investments:\n  - year: 2030\n    amount: 5", "line 2: .*from 2020 to 2024"),
        ("loans:\n  - year: 2020\n    amount: hodně", "line 3: .*hodně"),
        ("investments:\n  - year: 2020\n    amount: 5\n    grant: 6", "line 4: .*larger than the investment"),
        ("growth:\n  tax: 3", "line 2: .*tax_revenue"),
        ("growth:\n  tax_revenue: nan", "line 2: .*percentage"),
        ("growth: [\n", "line "),
    ],
)
def test_a_wrong_plan_gets_its_line(rated, tmp_path, text, message):
    (tmp_path / "plan.yml").write_text(text, encoding="utf-8")
    with pytest.raises(ObceError, match=f"plan.yml, {message}"):
        rated.outlook("Sound", tmp_path / "plan.yml")


def test_an_investments_name_stays_text_in_the_workbook(rated, tmp_path):
    (tmp_path / "plan.yml").write_text("investments: [{name: '=1+1', year: 2020, amount: 5}]")
    options = ["--plan", tmp_path / "plan.yml", "--out", tmp_path / "v.xlsx", "--warehouse", rated.path]
    succeed(call("outlook", "Sound", *options))
    assert [
        cell.data_type
        for cell in openpyxl.load_workbook(tmp_path / "v.xlsx")["Předpoklady"]["A"]
        if cell.value == "=1+1"
    ] == ["s"]


def test_libreoffice_recalculates_the_workbook_and_an_assumption_moves_it(demo, tmp_path):
    if not (office := shutil.which("soffice")):
        assert not os.environ.get("CI"), "CI must have LibreOffice"
        pytest.skip("no LibreOffice on PATH")
    options = ["--plan", EXAMPLE, "--out", tmp_path / "v.xlsx", "--warehouse", demo.path]
    printed = succeed(call("outlook", "smyslov", *options)).stdout
    # openpyxl saves the formulas without the values that we stored beside them.
    book = openpyxl.load_workbook(tmp_path / "v.xlsx")
    book.save(tmp_path / "same.xlsx")
    (growth,) = (row for row in book["Předpoklady"] if str(row[0].value).startswith("Daňové příjmy:"))
    for cell in growth[2:7]:
        cell.value = 0.09
    book.save(tmp_path / "moved.xlsx")
    (tmp_path / "moved.yml").write_text(EXAMPLE.read_text().replace("tax_revenue: 4", "tax_revenue: 9"))
    convert = [office, f"-env:UserInstallation={tmp_path.as_uri()}/profile", "--headless", "--convert-to", "xlsx"]
    subprocess.run(
        [*convert, "--outdir", "out", "same.xlsx", "moved.xlsx"], cwd=tmp_path, check=True, capture_output=True
    )
    labels = {
        "Příjmy celkem": "total_revenue",
        "Výdaje celkem": "total_expenditure",
        "Konečný stav peněžních prostředků": "cash",
        "Dlouhodobé závazky": "long_term_liabilities",
        "Dlouhodobé pohledávky": "long_term_receivables",
        "Volné prostředky po splátkách": "free_funds",
        "Dluh": "debt",
    }
    for name, plan in (("moved", tmp_path / "moved.yml"), ("same", EXAMPLE)):
        sheet = openpyxl.load_workbook(tmp_path / f"out/{name}.xlsx", data_only=True)["Výhled"]
        table = {labels[row[0]]: row[2:7] for row in sheet.values if row[0] in labels}
        years = demo.outlook("smyslov", plan).years.tail(5)
        assert table == {fact: pytest.approx(tuple(years[fact].cast(float)), abs=0.05) for fact in labels.values()}
    assert all(f"{cash / 1000:,.0f}" in printed for cash in table["cash"])
    assert {sheet.page_setup.paperSize for sheet in book} == {9}  # A4
