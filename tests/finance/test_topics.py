from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from pipeline.finance.topics import Budgets, Part, Topic, TopicYear, telling_parts


def changes(before, after, inflation="1", investment=0, years_with_lines=(2021, 2025)):
    """Each year is given as amounts by topic and item. The later has `investment` on top in every topic."""
    amounts, parts = {}, {}
    for year, lines, invested in ((2021, before, 0), (2025, after, investment)):
        for topic, items in lines.items():
            amounts[topic, year] = TopicYear(
                year, topic, Decimal(sum(items.values()) + invested), Decimal(invested), None
            )
            own = [Part(year, topic, False, item, None, Decimal(czk), Decimal(czk)) for item, czk in items.items()]
            parts[topic] = parts.get(topic, []) + own * (year in years_with_lines)
    topics = [Topic(name, "revenue", name, name) for name in parts]
    return Budgets(2025, 2021, Decimal(1000), amounts, parts).largest_changes(topics, Decimal(inflation))


def causes(change):
    return [(cause.part.code, cause.change) for cause in change.causes]


def test_a_change_is_in_constant_prices_and_without_investment():
    before = {"kept_up": {"a": 400}, "held_still": {"a": 100}, "rose": {"a": 10}}
    after = {"kept_up": {"a": 600}, "held_still": {"a": 100}, "rose": {"a": 45}}
    found = changes(before, after, inflation="1.5", investment=900)
    assert [(one.topic, one.change) for one in found] == [("held_still", 100 - 150), ("rose", 45 - 15)]


def test_the_causes_make_up_most_of_it_and_a_move_between_codes_shows_as_both():
    (change,) = changes({"fees": {"a": 10, "b": 10, "c": 10}}, {"fees": {"a": 50, "b": 45, "c": 35}})
    assert causes(change) == [("a", 40), ("b", 35)]
    (change,) = changes({"waste": {"1340": 90}}, {"waste": {"1345": 100}})
    assert causes(change) == [("1345", 100), ("1340", -90)]


def test_a_year_without_lines_gives_no_causes():
    before, after = {"fees": {"a": 30, "b": 10}}, {"fees": {"a": 50, "b": 90}}
    assert causes(*changes(before, after)) == [("b", 80)]
    assert causes(*changes(before, after, years_with_lines=[2025])) == []


def test_the_tax_that_it_pays_to_itself_is_no_change():
    before = {"own_corporate_tax": {"a": 0}, "finance_and_other": {"a": 20}, "rents": {"a": 10}}
    after = {"own_corporate_tax": {"a": 300}, "finance_and_other": {"a": 321}, "rents": {"a": 20}}
    assert [one.topic for one in changes(before, after)] == ["rents"]


def test_a_topic_of_one_paragraph_is_told_by_its_items():
    def told(*paragraphs):
        parts = [Part(2025, "office", True, str(n), None, Decimal(czk), 0) for n, czk in enumerate(paragraphs)]
        return {one.is_paragraph for one in telling_parts([*parts, Part(2025, "office", False, "5011", None, 1, 1)])}

    assert [told(), told(90, 10), told(89, 11)] == [{False}, {False}, {True}]


YEARS = st.fixed_dictionaries(
    {name: st.dictionaries(st.sampled_from("abcde"), st.integers(-50, 500)) for name in "uvwxyz"}
)


@given(YEARS, YEARS)
def test_at_most_four_changes_come_in_order_and_their_causes_never_mislead(before, after):
    found = changes(before, after, inflation="1.25")
    sizes = {name: abs(sum(after[name].values()) - 1.25 * sum(before[name].values())) for name in before}
    assert [abs(one.change) for one in found] == [size for size in sorted(sizes.values())[::-1][:4] if size > 5]
    for change in found:
        assert not change.causes or 0.5 < sum(cause.change for cause in change.causes) / change.change < 1.2
