import re
from decimal import Decimal

import duckdb
import pytest

from pipeline.core.languages import read_texts
from pipeline.finance.loans import Loan
from pipeline.query.named_queries import named_queries
from pipeline.query.records import Chance
from pipeline.query.tables import Tables
from pipeline.wording import LANGUAGES
from pipeline.wording.findings import chance_text
from pipeline.wording.texts import texts
from tests.support import ROOT, call, succeed


def test_numbers_and_plurals():
    cs, en = texts("cs"), texts("en")
    assert [cs.quantity(-1234567.5), cs.quantity(12.34, "%")] == ["-1\u00a0234\u00a0568\u00a0Kč", "12,3\u00a0%"]
    assert en.quantity(-0.04, "%") == "0.0 %"
    assert [cs("points", n).split()[-1] for n in (1, 2, 5, Decimal("2.5"))] == ["bod", "body", "bodů", "bodu"]
    assert [en("years", n) for n in (1, 2)] == ["1 year", "2 years"]


def blanks(text):
    """Of each plural form, without their formats."""
    forms = text.values() if isinstance(text, dict) else [text]
    return {tuple(sorted(re.findall(r"\{(\w*)(?::\w+)?\}", form))) for form in forms}


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_language_has_every_sentence_with_the_same_blanks(language):
    own, english = read_texts(language), read_texts("en")
    # The workbook is in Czech alone.
    assert {key for key in own if not key.startswith("book_")} == english.keys()
    for key, text in english.items():
        assert len(blanks(text) | blanks(own[key])) == 1, key


@pytest.mark.parametrize("event", ["cash_short", "operating_deficit"])
def test_the_list_of_early_warnings_words_a_chance_as_the_reports_do(event):
    tables = Tables(duckdb.connect())
    tables.connection.execute(
        f"""create table obec_year as select range as ico, 2025 as year, '' as name, '' as okres, '' as kraj_code,
            'ok' as simu_grade, 'ok' as simu_2022_grade, 0 as net_liabilities_years, 0 as debt_rule_pct,
            9.0 as reserves_months from range(20);
        create table dim_year as select 2025 as year, 'simu' as ministry_method;
        create table fct_watch (ico int, year int, rule text, reason_en text, reason_cs text);
        create table fct_warning as select 1 as ico, 2025 as year, '{event}' as event, 0.4::double as probability,
            'Why.' as reason, 'Proč.' as reason_cs"""
    )
    (listed,) = tables.rows(named_queries()["early_warnings"].sql, {"year": 2025, "kraj": None})
    (chance,) = tables.records(Chance, "from fct_warning")
    for t in map(texts, ["cs", "en"]):
        sentence = t.of(listed, "reason")
        # It is a model's estimate, and must not read as a count of what befell other obce.
        assert sentence.split() == chance_text(chance, t).split() and "100" not in sentence


def test_the_debt_rule_is_told_with_its_sanction_and_its_two_exceptions():
    en = texts("en")
    assert all("suspends" in read_texts("en")[key] for key in ("debt_rule_law", "must_cut"))
    assert "except transfers and those not meant to defer a payment" in en("debt_rule_widened")


def test_every_mention_of_the_usual_loan_has_its_terms():
    files = [*ROOT.glob("docs/*.md"), ROOT / "README.md", *ROOT.glob("sql/*.sql"), *ROOT.glob("pipeline/**/*.py")]
    files += ROOT.glob("dbt_project/models/**/*.yml")
    text = " ".join(path.read_text(encoding="utf-8") for path in files)
    assert set(re.findall(r"over ([0-9]+) years at ([0-9.]+) %", text)) == {(str(Loan.term), str(Loan.rate))}


def test_amounts_in_a_sentence_and_values_near_a_limit():
    en = texts("en")
    amounts = map(Decimal, (308_301_746, 2_560_061, -1_500_000_000, 850_000))
    assert list(map(en.money, amounts)) == ["308 million CZK", "2.56 million CZK", "-1.5 billion CZK", "850,000 CZK"]
    assert [en.quantity(value, "%", [60]) for value in (60, 60.004, 59.96, 59.9)] == [
        "60.0 %",
        "60.004 %",
        "59.96 %",
        "59.9 %",
    ]


def test_one_czech_term_for_the_operating_balance():
    files = [*ROOT.glob("dbt_project/seeds/*.csv"), *ROOT.glob("dbt_project/models/**/*.sql"), *ROOT.glob("sql/*.sql")]
    text = "".join(path.read_text(encoding="utf-8") for path in [*files, ROOT / "pipeline/wording/cs.yml"])
    assert re.findall(r"přebyt\w+|běžného rozpočtu|došly peníze", text) == []


def test_an_indicator_is_still_found_by_its_former_title(rated):
    assert rated.explain("Sound", "Saldo běžného rozpočtu").name_cs == "Provozní saldo"


@pytest.mark.parametrize(
    ("environment", "flag", "word"),
    [
        ({"LC_MESSAGES": "cs_CZ.UTF-8"}, [], "obyvatel"),
        ({"LC_MESSAGES": "cs_CZ.UTF-8", "OBCE_LANG": "en"}, [], "people"),
        ({"OBCE_LANG": "en"}, ["--lang", "cs"], "obyvatel"),
        ({"LC_MESSAGES": "xx_XX"}, [], "people"),
    ],
)
def test_the_flag_comes_before_the_variable_and_that_before_the_locale(demo, monkeypatch, environment, flag, word):
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    assert word in succeed(call("show", "smyslov", *flag, "--warehouse", demo.path)).stdout.splitlines()[1]


@pytest.mark.parametrize("language", ["cs", "en"])
@pytest.mark.parametrize("name", ["Sound", "All three", "Overhang", "No balance sheet", "Wrong financing", "Třebotov"])
def test_show_opens_with_five_lines_at_most_and_prints_no_code(rated, monkeypatch, name, language):
    monkeypatch.setenv("COLUMNS", "500")
    printed = succeed(call("show", name, "--lang", language, "--warehouse", rated.path)).stdout
    assert 2 <= len(printed.split("\n\n")[1].splitlines()) <= 5
    assert re.findall(r"\w+_\w+|\b(?:simu|msk|kral|pavlas|None)\b", printed) == []


def test_where_methods_disagree_one_sentence_says_why(rated, monkeypatch):
    monkeypatch.setenv("COLUMNS", "500")
    printed = succeed(call("show", "All three", "--warehouse", rated.path)).stdout
    (line,) = (line for line in printed.split("\n\n")[1].splitlines() if "Král's method" in line)
    assert "the Ministry" in line
