"""The charts of reports and of the site."""

import itertools
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import median_high
from xml.etree.ElementTree import Element

from markupsafe import Markup

from pipeline.finance.scales import Band
from pipeline.query.records import Quartiles
from pipeline.report.svg import Axis, ToPixel, add, render_chart, round_ticks
from pipeline.wording.texts import Texts

SHAPES = {"green": "●", "amber": "▲", "red": "■"}
_HISTORY_SIZE = (360, 210)
_MONEY_SIZE = (420, 220)
_CLUSTER_SIZE = (640, 360)
_MOST_YEAR_LABELS = 6
_LOWEST_BAND_WITH_A_SHAPE = 9
"""In pixels."""
_HALF_A_BAR = 0.3
"""In years."""
_LABEL_GAP = 20
_OUTLIERS_PCT = 4
"""At each end of an axis."""
Series = dict[int, float | None]
"""By year."""
Point = tuple[float, float]


@dataclass(frozen=True)
class ClusteredObec:
    x: float
    y: float
    cluster: int


def _runs(years: list[int], value_in: Callable[[int], object]) -> list[list[int]]:
    """Unbroken runs of years with a value. No line is drawn across a gap."""
    runs = itertools.groupby(years, lambda year: value_in(year) is not None)
    return [list(run) for has_value, run in runs if has_value]


def _known(series: Series) -> list[float]:
    return [value for value in series.values() if value is not None]


def _years_spanning(years: Iterable[int]) -> list[int]:
    ordered = sorted(years)
    return list(range(ordered[0], ordered[-1] + 1))


def _year_axis(years: list[int], left: float, right: float) -> Axis:
    """The latest year always has a label."""
    step = math.ceil(len(years) / _MOST_YEAR_LABELS)
    return Axis(left, right, years[::-step], lambda year: f"{year:.0f}")


def _value_axis(ticks: list[float], t: Texts, name: str | None = None) -> Axis:
    return Axis(ticks[0], ticks[-1], ticks, t.short, name)


def _points(points: list[Point]) -> str:
    return " ".join(f"{x},{y}" for x, y in points)


def _history_ticks(shown: list[float], limits: list[float]) -> list[float]:
    """With room for the bands beyond the outer limits, but below 0 only if something lies there."""
    below_the_limits = min(limits) - max(limits) / 8
    above_the_limits = 1.15 * max(limits)
    lowest = min(0, *shown, below_the_limits)
    highest = max(0, *shown, above_the_limits)
    ticks = round_ticks(lowest, highest)
    if all(value >= 0 for value in shown) and min(limits) > 0:
        return [tick for tick in ticks if tick >= 0]
    return ticks


def _draw_bands(group: Element, bands: list[Band], axis: Axis, width: float, y: ToPixel) -> None:
    for band in bands:
        top = y(axis.high if band.upper_bound is None else band.upper_bound)
        bottom = y(axis.low if band.lower_bound is None else band.lower_bound)
        add(group, "rect", f"band {band.light}", y=top, width=width, height=bottom - top)
        if band.lower_bound is not None:
            add(group, "line", "limit", x2=width, y1=bottom, y2=bottom)
        if band.light and bottom - top >= _LOWEST_BAND_WITH_A_SHAPE:
            add(group, "text", f"shape {band.light}", SHAPES[band.light], x=width - 12, y=(top + bottom) / 2 + 3)


def _draw_peers(group: Element, peers: list[Quartiles], x: ToPixel, y: ToPixel) -> None:
    """Of years in a row. A single year has no length, so both ends are drawn a little further."""
    places = [(x(row.year), row) for row in peers]
    places.insert(0, (x(peers[0].year - _HALF_A_BAR), peers[0]))
    places.append((x(peers[-1].year + _HALF_A_BAR), peers[-1]))
    upper_edge = [(across, y(row.upper_quartile)) for across, row in places]
    lower_edge = [(across, y(row.lower_quartile)) for across, row in reversed(places)]
    add(group, "polygon", "peers", points=_points(upper_edge + lower_edge))


def history_chart(values: Series, peers: dict[int, Quartiles], bands: list[Band], description: str, t: Texts) -> Markup:
    """An indicator over the years, in front of its bands and the middle half of its peers."""
    years = _years_spanning(values)
    shown = _known(values)
    for row in peers.values():
        shown += [row.lower_quartile, row.upper_quartile]
    limits = [band.lower_bound for band in bands if band.lower_bound is not None]
    value_axis = _value_axis(_history_ticks(shown, limits), t)
    room_for_shapes = len(years) / 14  # A fourteenth of the width, however many the years.
    year_axis = _year_axis(years, years[0] - 0.5, years[-1] + 0.5 + room_for_shapes)

    def draw(group: Element, x: ToPixel, y: ToPixel) -> None:
        _draw_bands(group, bands, value_axis, x(year_axis.high), y)
        for run in _runs(years, peers.get):
            _draw_peers(group, [peers[year] for year in run], x, y)
        for run in _runs(years, values.get):
            points = [(x(year), y(values[year] or 0)) for year in run]
            add(group, "polyline", "own", points=_points(points))
            # A stroke of no length with round ends is a dot.
            add(group, "path", "years", d="".join(f"M{across} {down}h0" for across, down in points))
        middle = (y(value_axis.low) + y(value_axis.high)) / 2
        for year in years:
            if values.get(year) is None:
                add(group, "text", "gap", "?", x=x(year), y=middle)

    return render_chart(draw, year_axis, value_axis, description, _HISTORY_SIZE)


def _draw_bars(group: Element, bars: Series, x: ToPixel, y: ToPixel) -> None:
    for year, value in bars.items():
        if value:
            top, bottom = sorted((y(value), y(0)))
            left = x(year - _HALF_A_BAR)
            add(group, "rect", "due", x=left, y=top, width=x(year + _HALF_A_BAR) - left, height=bottom - top)


def money_chart(
    description: str,
    t: Texts,
    lines: dict[str, Series] | None = None,
    bars: Series | None = None,
    fan: dict[int, tuple[float, float]] | None = None,
) -> Markup:
    """Lines by their style, in front of bars and a fan of lows and highs. A year without a value is left empty."""
    lines = lines or {}
    bars = bars or {}
    fan = fan or {}
    all_series = [*lines.values(), bars]
    years = _years_spanning(itertools.chain.from_iterable(all_series))
    year_axis = _year_axis(years, years[0] - 0.6, years[-1] + 0.6)
    shown = [0.0]
    for series in all_series:
        shown += _known(series)
    for ends in fan.values():
        shown += ends

    def draw(group: Element, x: ToPixel, y: ToPixel) -> None:
        if fan:
            upper_edge = [(x(year), y(high)) for year, (_, high) in fan.items()]
            lower_edge = [(x(year), y(low)) for year, (low, _) in reversed(fan.items())]
            add(group, "polygon", "peers", points=_points(upper_edge + lower_edge))
        _draw_bars(group, bars, x, y)
        add(group, "line", "limit", x2=x(year_axis.high), y1=y(0), y2=y(0))
        for style, values in lines.items():
            for run in _runs(years, values.get):
                points = [(x(year), y(values[year] or 0)) for year in run]
                add(group, "polyline", style, points=_points(points))
                if len(points) == 1:
                    add(group, "circle", "own", cx=points[0][0], cy=points[0][1], r=3)

    return render_chart(draw, year_axis, _value_axis(round_ticks(min(shown), max(shown)), t), description, _MONEY_SIZE)


def _free_spot(x: float, y: float, taken: Iterable[Point]) -> Point:
    """The nearest place on a spiral where a label covers no other. None moves up, where it could leave the plot."""
    spiral = ((x + 2 * n * math.cos(n), y + 2 * n * abs(math.sin(n))) for n in itertools.count())
    return next(spot for spot in spiral if all(math.dist(spot, other) >= _LABEL_GAP for other in taken))


def _axis_without_outliers(values: list[float], name: str, t: Texts) -> Axis:
    ordered = sorted(values)
    outliers = len(ordered) * _OUTLIERS_PCT // 100
    return _value_axis(round_ticks(ordered[outliers], ordered[-1 - outliers]), t, name)


def cluster_chart(obce: list[ClusteredObec], x_name: str, y_name: str, description: str, t: Texts) -> Markup:
    """Obce by two indicators, each cluster's number at its middle. Outliers are drawn on the edge."""
    x_axis = _axis_without_outliers([obec.x for obec in obce], x_name, t)
    y_axis = _axis_without_outliers([obec.y for obec in obce], y_name, t)

    def draw(group: Element, x: ToPixel, y: ToPixel) -> None:
        clusters: dict[int, list[Point]] = {}
        for obec in obce:
            clusters.setdefault(obec.cluster, []).append((x(x_axis.nearest(obec.x)), y(y_axis.nearest(obec.y))))
        for cluster, points in clusters.items():
            dots = "".join(f"M{across:.1f} {down:.1f}h0" for across, down in points)
            add(group, "path", f"dots cluster-{cluster}", d=dots)
        labels: dict[int, Point] = {}
        for cluster, points in sorted(clusters.items()):
            middle_x = median_high(across for across, _ in points)
            middle_y = median_high(down for _, down in points)
            label_x, label_y = _free_spot(middle_x, middle_y, labels.values())
            labels[cluster] = (label_x, label_y)
            add(group, "line", f"leader cluster-{cluster}", x1=middle_x, y1=middle_y, x2=label_x, y2=label_y)
        # After all the leaders, so that none crosses a label.
        for cluster, (label_x, label_y) in labels.items():
            add(group, "circle", f"centre cluster-{cluster}", cx=label_x, cy=label_y, r=8)
            add(group, "text", "number", str(cluster), x=label_x, y=label_y + 4)

    return render_chart(draw, x_axis, y_axis, description, _CLUSTER_SIZE)
