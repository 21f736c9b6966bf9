import re
from decimal import Decimal

import pytest

from pipeline.read.texts import all_texts, texts
from tests.support import call, succeed


def test_numbers_and_plurals():
    cs, en = texts("cs"), texts("en")
    assert [cs.quantity(-1234567.5), cs.quantity(12.34, "%")] == ["-1\u00a0234\u00a0568\u00a0Kč", "12,3\u00a0%"]
    assert en.quantity(-0.04, "%") == "0.0 %"
    assert [cs("points", n).split()[-1] for n in (1, 2, 5, Decimal("2.5"))] == ["bod", "body", "bodů", "bodu"]
    assert [en("years", n) for n in (1, 2)] == ["1 year", "2 years"]


def test_every_sentence_has_both_languages_with_the_same_blanks():
    for key, pair in all_texts().items():
        forms = [form for text in pair for form in (text.values() if isinstance(text, dict) else [text])]
        assert len(pair) == 2 and len({tuple(sorted(re.findall(r"\{\w*\}", form))) for form in forms}) == 1, key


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
