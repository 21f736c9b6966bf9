"""Inline SVG charts. Leather lays out the axes and scales; colours come from the page's style sheet."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, tostring

import leather
from markupsafe import Markup

from pipeline.finance.scales import Band
from pipeline.query.records import Quartiles
from pipeline.wording.texts import Texts

SHAPES = {"green": "●", "amber": "▲", "red": "■"}
_HISTORY_SIZE, _MONEY_SIZE, _CLUSTER_SIZE = (360, 210), (420, 220), (640, 360)
_LABEL_GAP = 20
_FONT_SIZE = 12
"""As in report.css."""
Series = dict[int, float | None]
Project = Callable[[float], float]
Draw = Callable[[Element, Project, Project], None]

leather.theme.margin = 0.035
leather.theme.tick_font_char_width = 7
leather.theme.legend_font_char_height = leather.theme.legend_gap = 0


class _Layer(leather.Shape):  # type: ignore[misc]
    def __init__(self, draw: Draw) -> None:
        self._draw = draw

    def validate_series(self, series: object) -> None:
        """Any series will do, since the layer holds its own data."""

    def to_svg(self, width: float, height: float, x: leather.Scale, y: leather.Scale, *_: object) -> Element:
        group = Element("g")
        self._draw(group, lambda value: x.project(value, 0, width), lambda value: y.project(value, height, 0))
        return group


def _coordinate(value: float) -> str:
    return f"{round(value, 1):g}"


def _add(parent: Element, tag: str, style: str, text: str | None = None, **numbers: float | str) -> Element:
    attributes = {
        name: _coordinate(value) if isinstance(value, float) else str(value) for name, value in numbers.items()
    }
    element = SubElement(parent, tag, {"class": style, **attributes} if style else attributes)
    element.text = text
    return element


def _ticks(low: float, high: float) -> list[float]:
    """About five round values that enclose the range."""
    rough = (high - low) / 4 or 1
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor >= rough)
    first = math.floor(low / step)
    return [n * step for n in range(first, max(math.ceil(high / step), first + 1) + 1)]


@dataclass(frozen=True)
class _Axis(leather.Scale):  # type: ignore[misc]
    """Leather's own scale widens the range to round numbers, which suits neither years nor bands."""

    low: float
    high: float
    marks: Sequence[float]
    label: Callable[[float], str]
    name: str | None = None

    def contains(self, value: float) -> bool:
        return self.low <= value <= self.high

    def project(self, value: float, start: float, end: float) -> float:
        """To a whole unit, which is about a pixel. Decimals would make the site a twentieth larger."""
        return round(start + (end - start) * (value - self.low) / (self.high - self.low))

    def ticks(self) -> Sequence[float]:
        return self.marks

    def format_tick(self, value: float, *_: object) -> str:
        return self.label(value)


def _shorten_axis(axis: Element, along: str) -> None:
    """Leather repeats every attribute for each tick, which made axes a fifth of the whole site."""
    lines, labels = axis.findall("g/line"), axis.findall("g/text")
    for tick in axis.findall("g"):
        axis.remove(tick)
    _add(axis, "path", "grid", d="".join("M{x1} {y1} {x2} {y2}".format_map(line.attrib) for line in lines))
    # All labels of an axis share one coordinate, so their group gets it.
    first = labels[0].attrib
    shift = round(_FONT_SIZE * float(first["dy"].removesuffix("em")))
    x, y = (0, round(float(first["y"]))) if along == "x" else (round(float(first["x"])), 0)
    group = SubElement(axis, "g", {"text-anchor": first["text-anchor"], "transform": f"translate({x} {y + shift})"})
    for label in labels:
        SubElement(group, "text", {along: label.attrib[along]}).text = label.text


def _drop_idle_groups(parent: Element) -> None:
    """Leather nests groups that hold nothing, or move nothing."""
    children: list[Element] = []
    for child in parent:
        _drop_idle_groups(child)
        is_idle = len(child) == 0 or child.get("transform", "translate(0 0)") == "translate(0 0)"
        if child.tag == "g" and is_idle:
            children.extend(child)
        else:
            children.append(child)
    parent[:] = children


def _render(draw: Draw, x: _Axis, y: _Axis, description: str, size: tuple[int, int]) -> Markup:
    chart = leather.Chart()
    chart.set_x_scale(x)
    chart.set_y_scale(y)
    chart.add_x_axis(name=x.name)
    chart.add_y_axis(name=y.name)
    chart.add_series(leather.Series([(x.low, y.low)]), _Layer(draw))
    root = Element(
        "svg", {"viewBox": "0 0 {} {}".format(*size), "role": "img", "aria-label": description, "class": "chart"}
    )
    root.append(chart.to_svg_group(*size)[1])
    for side, along in (("bottom", "x"), ("left", "y")):
        _shorten_axis(root.findall(f".//g[@class='axis {side}']")[0], along)
    for element in root.iter():
        for name in ("font-family", "font-size", "stroke-width", "stroke", "fill"):
            element.attrib.pop(name, None)
    _drop_idle_groups(root)
    return Markup(tostring(root, encoding="unicode"))  # ElementTree has escaped every text.


def _runs(years: list[int], known: Callable[[int], object]) -> list[list[int]]:
    """Unbroken runs of years with a value. No line is drawn across a gap."""
    return [list(run) for has_value, run in itertools.groupby(years, lambda year: known(year) is not None) if has_value]


def history_chart(
    values: dict[int, float | None], peers: dict[int, Quartiles], bands: list[Band], description: str, t: Texts
) -> Markup:
    """An indicator over the years, in front of its bands and the middle half of its peers."""
    years = list(range(min(values), max(values) + 1))
    limits = [band.lower_bound for band in bands if band.lower_bound is not None]
    shown = [value for value in values.values() if value is not None]
    shown += [end for row in peers.values() for end in (row.lower_quartile, row.upper_quartile)]
    ticks = _ticks(min(0, *shown, min(limits) - max(limits) / 8), max(0, *shown, 1.15 * max(limits)))
    if ticks[0] < 0 <= min(0, *shown) and min(limits) > 0:
        ticks = [tick for tick in ticks if tick >= 0]
    left, right = years[0] - 0.5, years[-1] + 0.5 + len(years) / 14

    def draw(group: Element, x: Project, y: Project) -> None:
        for band in bands:
            top = y(ticks[-1] if band.upper_bound is None else band.upper_bound)
            bottom = y(ticks[0] if band.lower_bound is None else band.lower_bound)
            _add(group, "rect", f"band {band.light}", y=top, width=x(right), height=bottom - top)
            if band.lower_bound is not None:
                _add(group, "line", "limit", x2=x(right), y1=bottom, y2=bottom)
            if band.light and bottom - top >= 9:
                _add(
                    group,
                    "text",
                    f"shape {band.light}",
                    SHAPES[band.light],
                    x=x(right) - 12,
                    y=(top + bottom) / 2 + 3,
                )
        for run in _runs(years, peers.get):
            # A single year has no length, so it gets some width.
            places = [(run[0] - 0.3, run[0]), *((year, year) for year in run), (run[-1] + 0.3, run[-1])]
            edge = [(x(at), y(peers[year].upper_quartile)) for at, year in places]
            edge += [(x(at), y(peers[year].lower_quartile)) for at, year in reversed(places)]
            _add(group, "polygon", "peers", points=" ".join(f"{a},{b}" for a, b in edge))
        for run in _runs(years, values.get):
            points = [(x(year), y(values[year] or 0)) for year in run]
            _line(group, "own", points)
            # A stroke of no length with round ends is a dot.
            _add(group, "path", "years", d="".join(f"M{a} {b}h0" for a, b in points))
        for year in years:
            if values.get(year) is None:
                _add(group, "text", "gap", "?", x=x(year), y=(y(ticks[0]) + y(ticks[-1])) / 2)

    year_axis = _Axis(left, right, years[:: -math.ceil(len(years) / 6)], lambda year: f"{year:.0f}")
    return _render(
        draw,
        year_axis,
        _Axis(ticks[0], ticks[-1], ticks, t.short),
        description,
        _HISTORY_SIZE,
    )


def _year_axis(years: list[int]) -> _Axis:
    return _Axis(years[0] - 0.6, years[-1] + 0.6, years[:: -math.ceil(len(years) / 6)], lambda year: f"{year:.0f}")


def _line(group: Element, style: str, points: list[tuple[float, float]]) -> None:
    _add(group, "polyline", style, points=" ".join(f"{a},{b}" for a, b in points))


def money_chart(
    description: str,
    t: Texts,
    lines: dict[str, Series] | None = None,
    bars: Series | None = None,
    fan: dict[int, tuple[float, float]] | None = None,
) -> Markup:
    """Lines by their style, in front of bars and a range. A year without a value is left empty."""
    lines, bars, fan = lines or {}, bars or {}, fan or {}
    dated = [year for series in (*lines.values(), bars) for year in series]
    years = list(range(min(dated), max(dated) + 1))
    shown = [value for series in (*lines.values(), bars) for value in series.values() if value is not None]
    shown += [0, *(end for ends in fan.values() for end in ends)]
    ticks = _ticks(min(shown), max(shown))

    def draw(group: Element, x: Project, y: Project) -> None:
        if fan:
            edge = [(year, high) for year, (_, high) in fan.items()] + [
                (y, low) for y, (low, _) in reversed(fan.items())
            ]
            _add(group, "polygon", "peers", points=" ".join(f"{x(a)},{y(b)}" for a, b in edge))
        for year, value in bars.items():
            if value:
                top, bottom = sorted((y(value), y(0)))
                _add(
                    group,
                    "rect",
                    "due",
                    x=x(year - 0.3),
                    y=top,
                    width=x(year + 0.3) - x(year - 0.3),
                    height=bottom - top,
                )
        _add(group, "line", "limit", x2=x(years[-1] + 0.6), y1=y(0), y2=y(0))
        for style, values in lines.items():
            for run in _runs(years, values.get):
                _line(group, style, points := [(x(year), y(values[year] or 0)) for year in run])
                if len(run) == 1:
                    _add(group, "circle", "own", cx=points[0][0], cy=points[0][1], r=3)

    return _render(draw, _year_axis(years), _Axis(ticks[0], ticks[-1], ticks, t.short), description, _MONEY_SIZE)


def _free_spot(x: float, y: float, taken: list[tuple[float, float]]) -> tuple[float, float]:
    """The nearest place on a spiral where a label covers no other. None moves up, where it could leave the plot."""
    spiral = ((x + 2 * n * math.cos(n), y + 2 * n * abs(math.sin(n))) for n in itertools.count())
    return next(spot for spot in spiral if all(math.dist(spot, other) >= _LABEL_GAP for other in taken))


def cluster_chart(obce: list[tuple[float, float, int]], names: tuple[str, str], description: str, t: Texts) -> Markup:
    """Obce by two indicators, each cluster's number at its middle. The outer 4 % are drawn on the edge."""
    axes = []
    for column, name in enumerate(names):
        ordered = sorted(obec[column] for obec in obce)
        ticks = _ticks(ordered[len(ordered) // 25], ordered[-1 - len(ordered) // 25])
        axes.append(_Axis(ticks[0], ticks[-1], ticks, t.short, name))

    def draw(group: Element, x: Project, y: Project) -> None:
        clusters: dict[int, list[list[float]]] = {}
        for *values, cluster in obce:
            inside = [min(max(value, axis.low), axis.high) for value, axis in zip(values, axes, strict=True)]
            clusters.setdefault(int(cluster), []).append([x(inside[0]), y(inside[1])])
        for cluster, points in clusters.items():
            _add(group, "path", f"dots cluster-{cluster}", d="".join(f"M{a:.1f} {b:.1f}h0" for a, b in points))
        labels: list[tuple[float, float]] = []
        for cluster, points in sorted(clusters.items()):
            across, down = (sorted(column)[len(points) // 2] for column in zip(*points, strict=True))
            a, b = _free_spot(across, down, labels)
            labels.append((a, b))
            _add(group, "line", f"leader cluster-{cluster}", x1=across, y1=down, x2=a, y2=b)
        for cluster, (a, b) in zip(sorted(clusters), labels, strict=True):
            _add(group, "circle", f"centre cluster-{cluster}", cx=a, cy=b, r=8)
            _add(group, "text", "number", str(cluster), x=a, y=b + 4)

    return _render(draw, axes[0], axes[1], description, _CLUSTER_SIZE)
