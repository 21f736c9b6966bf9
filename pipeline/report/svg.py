"""The frame of an inline SVG chart. Leather lays out the axes and scales; colours come from the page's style sheet."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, tostring

import leather
from markupsafe import Markup

_FONT_SIZE = 12
"""As in report.css."""
ToPixel = Callable[[float], float]
"""From a value on an axis to its coordinate."""
Draw = Callable[[Element, ToPixel, ToPixel], None]
"""Adds a chart's content to a group, given the x and the y of a value."""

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


def add(parent: Element, tag: str, style: str, text: str | None = None, **numbers: float | str) -> Element:
    """A child of the CSS class `style`."""
    attributes = {
        name: _coordinate(value) if isinstance(value, float) else str(value) for name, value in numbers.items()
    }
    element = SubElement(parent, tag, {"class": style, **attributes} if style else attributes)
    element.text = text
    return element


def round_ticks(low: float, high: float) -> list[float]:
    """About five round values that enclose the range."""
    rough_step = (high - low) / 4 if high != low else 1
    power = 10.0 ** math.floor(math.log10(rough_step))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor >= rough_step)
    first = math.floor(low / step)
    last = max(math.ceil(high / step), first + 1)
    return [n * step for n in range(first, last + 1)]


@dataclass(frozen=True)
class Axis(leather.Scale):  # type: ignore[misc]
    """Leather's own scale widens the range to round numbers, which suits neither years nor bands."""

    low: float
    high: float
    marks: Sequence[float]
    label: Callable[[float], str]
    name: str | None = None

    def contains(self, value: float) -> bool:
        return self.low <= value <= self.high

    def nearest(self, value: float) -> float:
        """The value, or the end that it lies beyond."""
        return min(max(value, self.low), self.high)

    def project(self, value: float, start: float, end: float) -> float:
        """To a whole unit, which is about a pixel. Decimals would make the site a twentieth larger."""
        return round(start + (end - start) * (value - self.low) / (self.high - self.low))

    def ticks(self) -> Sequence[float]:
        return self.marks

    def format_tick(self, value: float, *_: object) -> str:
        return self.label(value)


def _shorten_axis(axis: Element, along: str) -> None:
    """Leather repeats every attribute for each tick, which made axes a fifth of the whole site."""
    lines = axis.findall("g/line")
    labels = axis.findall("g/text")
    for tick in axis.findall("g"):
        axis.remove(tick)
    add(axis, "path", "grid", d="".join("M{x1} {y1} {x2} {y2}".format_map(line.attrib) for line in lines))
    # All labels of an axis share one coordinate, so their group gets it.
    first = labels[0].attrib
    shift = round(_FONT_SIZE * float(first["dy"].removesuffix("em")))
    x = round(float(first["x"])) if along == "y" else 0
    y = round(float(first["y"])) if along == "x" else 0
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


def render_chart(draw: Draw, x: Axis, y: Axis, description: str, size: tuple[int, int]) -> Markup:
    chart = leather.Chart()
    chart.set_x_scale(x)
    chart.set_y_scale(y)
    chart.add_x_axis(name=x.name)
    chart.add_y_axis(name=y.name)
    chart.add_series(leather.Series([(x.low, y.low)]), _Layer(draw))
    root = Element(
        "svg", {"viewBox": "0 0 {} {}".format(*size), "role": "img", "aria-label": description, "class": "chart"}
    )
    _title, plot = chart.to_svg_group(*size)[:2]
    root.append(plot)
    for side, along in (("bottom", "x"), ("left", "y")):
        _shorten_axis(root.findall(f".//g[@class='axis {side}']")[0], along)
    for element in root.iter():
        for name in ("font-family", "font-size", "stroke-width", "stroke", "fill"):
            element.attrib.pop(name, None)
    _drop_idle_groups(root)
    return Markup(tostring(root, encoding="unicode"))  # ElementTree has escaped every text.
