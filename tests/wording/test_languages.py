import re
from decimal import Decimal

import pytest

from pipeline.wording.texts import read_texts, texts
from tests.support import ROOT, call, succeed


def test_numbers_and_plurals():
    cs, en = texts("cs"), texts("en")
    assert [cs.quantity(-1234567.5), cs.quantity(12.34, "%")] == ["-1\u00a0234\u00a0568\u00a0Kč", "12,3\u00a0%"]
    assert en.quantity(-0.04, "%") == "0.0 %"
    assert [cs("points", n).split()[-1] for n in (1, 2, 5, Decimal("2.5"))] == ["bod", "body", "bodů", "bodu"]
    assert [en("years", n) for n in (1, 2)] == ["1 year", "2 years"]


def test_every_sentence_has_both_languages_with_the_same_blanks():
    czech, english = read_texts("cs"), read_texts("en")
    assert {key for key in czech if not key.startswith("book_")} == english.keys()
    for key in english:
        pair = czech[key], english[key]
        forms = [form for text in pair for form in (text.values() if isinstance(text, dict) else [text])]
        assert len({tuple(sorted(re.findall(r"\{\w*\}", form))) for form in forms}) == 1, key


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
        ({"LC_MESSAGES": "de_DE"}, [], "people"),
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
