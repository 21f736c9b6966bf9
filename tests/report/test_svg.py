from xml.etree.ElementTree import fromstring

import pytest

from pipeline.report.charts import history_chart
from pipeline.report.svg import Chart, sparkline, value_axis, year_axis
from pipeline.wording.texts import texts


def chart_of(values):
    return Chart(year_axis(values), value_axis([0, *values.values()], "{:g}".format))


def marks(chart, tag):
    return [element.attrib for element in fromstring(chart.svg("")).iter(tag)]


def test_no_line_crosses_a_gap_and_a_year_alone_is_a_dot():
    values = {2018: 1, 2019: 0, 2020: None, 2021: 3, 2023: 4, 2024: 5}
    chart = chart_of(values)
    chart.line("own", values)
    assert [len(line["points"].split()) for line in marks(chart, "polyline")] == [2, 1, 2]
    assert [(dot["cx"], dot["cy"]) for dot in marks(chart, "circle")] == [(str(chart.x(2021)), str(chart.y(3)))]


def test_bars_stand_on_zero_or_hang_from_it():
    values = {2023: 2, 2024: -1, 2025: None}
    chart = chart_of(values)
    chart.bars("due", values)
    spans = [(int(bar["y"]), int(bar["y"]) + int(bar["height"])) for bar in marks(chart, "rect")]
    assert spans == [(chart.y(2), chart.y(0)), (chart.y(0), chart.y(-1))]


def test_a_tiny_bar_is_seen_and_a_zero_is_not():
    values = {2023: 1e6, 2024: 1, 2025: 0}
    chart = chart_of(values)
    chart.bars("due", values)
    assert [bar["height"] for bar in marks(chart, "rect")] == [str(chart.height), "1"]


@pytest.mark.parametrize("values", [{2025: 7}, {2024: 0, 2025: 0}, {2025: None}, {2010: -3e9, 2025: 0.001}])
def test_the_axes_have_room_for_any_values_and_name_the_latest_year(values):
    chart = chart_of(values)
    years, amounts = fromstring(chart.svg("")).findall("g")
    ticks = [float(label.text) for label in amounts]
    assert years[0].text == "2025"
    assert 0 < chart.x(min(values)) <= chart.x(2025) < chart.width
    assert len(ticks) > 1 and all(ticks[0] <= (value or 0) <= ticks[-1] for value in values.values())


def test_text_stays_text():
    text = "\"'><script>a & b</script>"
    axis = value_axis([0], lambda _: text, name=text)
    chart = Chart(axis, axis)
    chart.add("text", text, text)
    svg = fromstring(chart.svg(text))
    assert {svg.get("aria-label"), svg[-1].get("class"), *svg.itertext()} == {text}


def test_a_sparkline_tells_zero_from_missing():
    (path,) = fromstring(sparkline([10, 0, None, 5]))
    assert path.get("d") == "M0 20v-20M1 20v-1M3 20v-10"


def test_one_wild_year_stands_on_the_edge_with_its_figure():
    svg = fromstring(history_chart({2022: 2900, 2023: 3, 2024: 2, 2025: 4}, {}, [], "", texts("en")))
    assert [text.text for text in svg.findall("g")[1]] == ["0", "1", "2", "3", "4"]
    assert [text.text for text in svg.findall("text")] == ["2,900"]
