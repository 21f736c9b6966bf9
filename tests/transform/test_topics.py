import statistics
from decimal import Decimal

import jinja2
import pytest

from pipeline import ObceError
from pipeline.core.folder import DBT_PROJECT
from tests.cases import PEERS, YEAR, ico
from tests.support import one


def topics(warehouse, name, year, column="actual"):
    query = f"select topic, {column} from fct_topic where ico = ? and year = ? and {column} != 0"
    return dict(warehouse.connection.execute(query, [ico(name), year]).fetchall())


def test_every_line_has_one_topic_even_with_codes_that_no_list_has(rated):
    expected = {"waste_fees": 70, "other_nontax": 5, "finance_and_other": 11, "public_transport": 13}
    assert topics(rated, "Odd codes", 2011) == expected
    assert topics(rated, "Odd codes", 2011, "investment") == {"public_transport": 13}
    assert topics(rated, "Internal", YEAR) == {"property_tax": 1000, "finance_and_other": 800}
    assert one(rated, "select count(*), count(actual) from fct_topic where ico = ?", ico("Nothing")) == (33, 33)


def test_a_code_has_the_name_of_its_year(rated):
    query = "select name, meaning_since from dim_item_year where item = '1337' and year = ?"
    assert [one(rated, query, year) for year in (2011, 2012)] == [("Starý poplatek", None), ("Nový poplatek", 2012)]
    assert rated.explain("Odd codes", "UPV6", 2011).parts.filter(code="item 1337")["name"][0] == "Starý poplatek"


def test_investment_is_summed_over_four_years_only_if_all_are_there(rated):
    assert topics(rated, "Sound", YEAR, "investment_4y") == {"finance_and_other": 4 * 200}
    for name, year in (("Sound", YEAR - 1), ("Gap", YEAR)):
        assert one(rated, "select count(investment_4y) from fct_topic where ico = ? and year = ?", ico(name), year) == 0


def test_quartiles_are_per_head_with_zeros_and_need_ten_obce(rated):
    query = """select peers, lower_quartile, median, upper_quartile from fct_topic_quartile
        where (year, size_band, topic, measure) = (?, ?, ?, 'running')"""
    expected = statistics.quantiles([1000 * n for n in (*range(1, 10), 9, 20)], method="inclusive")
    assert one(rated, query, YEAR, "20000-49999", "property_tax") == (len(PEERS), *expected)
    assert one(rated, query, YEAR, "20000-49999", "rents") == (len(PEERS), 0, 0, 0)
    assert one(rated, query, YEAR, "Praha", "property_tax") == (1, None, None, None)


def test_the_running_year_has_its_budget_beside_what_has_come(rated):
    query = (
        "select month, approved, amended, actual from fct_interim_topic where year = 2020 and topic = 'property_tax'"
    )
    assert one(rated, query) == (8, 900, 1000, 750)


@pytest.mark.parametrize(
    ("topics", "failures"),
    [
        ("fct_topic", 0),
        ("(select * replace (if(topic = 'rents', actual + 0.01, actual) as actual) from fct_topic)", 1),
        ("(from fct_topic where topic != 'finance_and_other')", 1),
        ("(from fct_topic where year != 2019)", 1),
    ],
)
def test_the_builds_test_notices_a_haler_a_topic_or_a_year(rated, topics, failures):
    text = (DBT_PROJECT / "tests/generic/topics_add_up.sql").read_text(encoding="utf-8")
    body = text.partition("facts) %}")[2].partition("{% endtest")[0]
    facts = f"(from fct_statement where ico = '{ico('Sound')}' and year = {YEAR})"
    assert len(rated.rows(jinja2.Template(body).render(model=topics, facts=facts, ref=str))) == failures


def test_the_ranking_is_per_head_and_takes_a_topic_by_any_name(rated):
    for topic in ("property_tax", "Daň z nemovitostí", "nemovit", "PROPERTY TAX"):
        found = rated.frame("topic_ranking", topic=topic, min_population=20_000, top=3)
        assert found.select("name", "per_capita").rows() == [("Praha", 33_802), ("City", 28_456), ("Peer 10", 20_000)]
    with pytest.raises(ObceError, match="fits waste, waste_fees"):
        rated.frame("topic_ranking", topic="odpad")
    with pytest.raises(ObceError, match=r"no figures for the topic 'moon'.*rents"):
        rated.frame("topic_ranking", topic="moon")


def test_an_obecs_topics_come_in_constant_prices(rated):
    found = rated.frame("obec_topics", obec="Sound", topic="property_tax", prices="constant")
    # ČSÚ's inflation of 2018 and 2019 is 2.1 and 2.8 %.
    assert found["actual"].to_list()[1:] == [Decimal("1049.59"), 1028, 1000]
