"""A user's GeoJSON of obce, as shapes for an SVG map."""

import json
import math
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipeline.core import limits
from pipeline.core.encoding import decode
from pipeline.errors import InputError

MAP_WIDTH = 1000
_MARGIN = 8
Ring = list[tuple[float, float]]


@dataclass(frozen=True)
class Geography:
    height: int
    shapes: dict[str, str | tuple[float, float]]
    """By obec code: an outline as SVG path data, or a point."""


def _features(path: Path) -> list[dict[str, Any]]:
    if path.stat().st_size > limits.GEOJSON_BYTES:
        raise InputError(str(path), f"is larger than the limit of {limits.size_text(limits.GEOJSON_BYTES)}")
    try:
        content = json.loads(decode(path.read_bytes()))
    except json.JSONDecodeError as error:
        raise InputError(str(path), f"is not valid JSON: {error.msg}", error.lineno) from None
    except RecursionError:
        raise InputError(str(path), "is nested too deeply") from None
    features = content.get("features") if isinstance(content, dict) else None
    if not isinstance(features, list) or not all(isinstance(feature, dict) for feature in features):
        raise InputError(str(path), "is not a GeoJSON FeatureCollection")
    return features


def _labels(feature: dict[str, Any]) -> dict[str, str]:
    """The feature's id and properties, each as the obec code that it might be."""
    properties = feature.get("properties")
    values = {"": feature.get("id")} | (properties if isinstance(properties, dict) else {})
    return {key: str(value).strip().removesuffix(".0") for key, value in values.items()}


def _rings(coordinates: Any) -> Iterator[Ring]:
    if not isinstance(coordinates[0], list):
        coordinates = [coordinates]
    if isinstance(coordinates[0][0], list):
        for part in coordinates:
            yield from _rings(part)
        return
    ring = [(float(point[0]), float(point[1])) for point in coordinates]
    if not all(math.isfinite(x + y) for x, y in ring):
        raise ValueError(coordinates)
    yield ring


def _outlines(path: Path, codes: Collection[str]) -> dict[str, list[Ring]]:
    features = _features(path)
    labels = list(map(_labels, features))
    # Another property can hold obec codes too, such as that of the ORP's seat, but never as many different ones.
    matches = Counter(key for key, _ in {pair for label in labels for pair in label.items() if pair[1] in codes})
    if not matches:
        raise InputError(str(path), "has no property that holds the six-digit codes of this warehouse's obce")
    key, outlines = max(sorted(matches), key=lambda name: matches[name]), dict[str, list[Ring]]()
    for number, (feature, label) in enumerate(zip(features, labels, strict=True), 1):
        if label.get(key) in codes and feature.get("geometry"):
            try:
                rings = list(_rings(feature["geometry"]["coordinates"]))
                is_outline = "Polygon" in feature["geometry"]["type"]
            except (KeyError, IndexError, TypeError, ValueError):
                raise InputError(f"{path}, feature {number}", "has no readable point or polygon") from None
            outlines.setdefault(label[key], []).extend(rings if is_outline else [rings[0][:1]])
    if not outlines:
        raise InputError(str(path), "gives none of the obce a geometry")
    return outlines


def read_geography(path: Path, codes: Collection[str]) -> Geography:
    outlines = _outlines(path, codes)
    xs, ys = zip(*(point for rings in outlines.values() for ring in rings for point in ring), strict=True)
    west, east, south, north = min(xs), max(xs), min(ys), max(ys)
    # Degrees of longitude are shorter than those of latitude. A projected grid, such as S-JTSK, needs no correction.
    squeeze = math.cos(math.radians((south + north) / 2)) if max(map(abs, (west, east, south, north))) <= 180 else 1
    scale = (MAP_WIDTH - 2 * _MARGIN) / (max((east - west) * squeeze, north - south) or 1)

    def project(point: tuple[float, float]) -> tuple[float, float]:
        return round(_MARGIN + (point[0] - west) * squeeze * scale, 1), round(_MARGIN + (north - point[1]) * scale, 1)

    def path_data(rings: list[Ring]) -> str:
        # Points that fall on one spot of the map are drawn once, which keeps detailed borders small.
        return "".join(f"M{'L'.join(f'{x:g} {y:g}' for x, y in dict.fromkeys(map(project, ring)))}Z" for ring in rings)

    shapes = {
        code: project(rings[0][0]) if len(rings[0]) == 1 else path_data(rings) for code, rings in outlines.items()
    }
    return Geography(math.ceil((north - south) * scale) + 2 * _MARGIN, dict(shapes))
