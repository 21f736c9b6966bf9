"""The features of a GeoJSON or TopoJSON file."""

import codecs
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pipeline.core import limits
from pipeline.core.encoding import SNIFF_BYTES, wide_encoding
from pipeline.errors import InputError

Points = NDArray[np.float32]
"""A row of x and y for each. Single precision keeps a metre, and the map shows 50."""
Json = dict[str, Any]

_CONVERT = "Convert it to GeoJSON or TopoJSON, for example with mapshaper or ogr2ogr"
_OTHER_FORMATS = {
    b"PK\x03\x04": "is a zip. Unpack it, and convert a shapefile or KML to GeoJSON",
    b"\x1f\x8b": "is packed with gzip. Unpack it first",
    b"\x00\x00\x27\x0a": f"is a shapefile. {_CONVERT}",
    b"SQLite format 3": f"is a GeoPackage. {_CONVERT}",
    b"<": f"is XML or a web page. {_CONVERT}",
}
_SHAPE = "shape of coordinates"
"""The key under which `_compacted` puts a Shape, in place of a geometry's coordinates."""
_MALFORMED = (KeyError, IndexError, TypeError, ValueError, AttributeError, OverflowError)


@dataclass(slots=True)
class Shape:
    rings: list[Points] = field(default_factory=list)
    point: Points | None = None

    def add(self, other: "Shape") -> None:
        self.rings += other.rings
        if self.point is None:
            self.point = other.point

    @property
    def drawn(self) -> list[Points]:
        """OpenStreetMap gives an obec both an outline and a centre. An empty geometry has neither."""
        if self.rings or self.point is None:
            return self.rings
        return [self.point]


@dataclass(frozen=True, slots=True)
class Feature:
    number: int
    id: object
    properties: object
    shape: Shape | None
    """None if it cannot be read, which matters only for an obec."""


def _points(positions: Any) -> Points:
    with np.errstate(over="ignore"):
        points = np.array([(position[0], position[1]) for position in positions], dtype=np.float32).reshape(-1, 2)
    if not np.isfinite(points).all():
        raise ValueError("a coordinate is no number")
    return points


def _innermost_lists(nested: Any) -> Iterator[list[Any]]:
    """The lists of positions, however deep they lie."""
    if not isinstance(nested, list):
        raise TypeError("coordinates are lists")
    filled = [part for part in nested if part != []]
    if not filled:
        return
    if not isinstance(filled[0], list):
        yield [nested]  # One position.
    elif not isinstance(filled[0][0], list):
        yield filled  # A list of positions.
    else:
        for part in filled:
            yield from _innermost_lists(part)


def _is_outline(geometry: Json) -> bool:
    """A line is not, and is drawn as its first point."""
    kind: str = geometry["type"].lower().removeprefix("multi")
    if kind not in ("polygon", "point", "linestring"):
        raise ValueError("the type of geometry is unknown")
    return kind == "polygon"


def _shape_of_coordinates(geometry: Json) -> Shape | None:
    try:
        parts = [_points(positions) for positions in _innermost_lists(geometry["coordinates"] or [])]
        if _is_outline(geometry):
            return Shape(rings=parts)
    except _MALFORMED:
        return None
    return Shape(point=parts[0][:1].copy() if parts else None)


def _compacted(content: Json) -> Json:
    """Called for each object as soon as it is read, so that the file's coordinates are never all held as lists."""
    if "coordinates" in content:
        content[_SHAPE] = _shape_of_coordinates(content)
        del content["coordinates"]
    return content


class _Topology:
    """TopoJSON keeps each stretch of border once, as an arc, and perhaps as steps on a grid."""

    def __init__(self, content: Json) -> None:
        self._arcs = [_points(arc) for arc in content.get("arcs", [])]
        self._scale = _points([(1, 1)])
        self._offset = _points([(0, 0)])
        if transform := content.get("transform"):
            self._scale = _points([transform["scale"]])
            self._offset = _points([transform["translate"]])
            self._arcs = [self.placed(arc.cumsum(axis=0, dtype=np.float64)) for arc in self._arcs]

    def placed(self, on_grid: NDArray[Any]) -> Points:
        return (on_grid * self._scale + self._offset).astype(np.float32)

    def rings(self, indexes: list[Any]) -> Iterator[Points]:
        if indexes and not isinstance(indexes[0], list):
            # A negative index is the ones' complement of an arc that is walked backwards.
            yield np.concatenate([self._arcs[index] if index >= 0 else self._arcs[~index][::-1] for index in indexes])
        else:
            for part in indexes:
                yield from self.rings(part)


def _shape(geometry: Json | None, topology: _Topology | None) -> Shape:
    shape = Shape()
    if not geometry or ("type" in geometry and geometry["type"] is None):
        return shape
    if geometry["type"] == "GeometryCollection":
        for part in geometry["geometries"]:
            shape.add(_shape(part, topology))
    elif topology and "arcs" in geometry:
        rings = list(topology.rings(geometry["arcs"]))
        if _is_outline(geometry):
            shape.rings = rings
        elif rings:
            shape.point = rings[0][:1]
    else:
        shape.add(geometry[_SHAPE])
        if topology and shape.point is not None:
            shape.point = topology.placed(shape.point)
    return shape


def _feature(number: int, content: Json, geometry: Json | None, topology: _Topology | None = None) -> Feature:
    try:
        shape = _shape(geometry, topology)
    except _MALFORMED:
        shape = None
    return Feature(number, content.get("id"), content.get("properties"), shape)


def _topology_features(content: Json, file: str) -> list[Feature]:
    """Of all its layers. The codes tell which one holds obce."""
    try:
        topology = _Topology(content)
        geometries: list[Json] = []
        for layer in content["objects"].values():
            is_layer = layer["type"] == "GeometryCollection"
            geometries += layer["geometries"] if is_layer else [layer]
        return [_feature(number, one, one, topology) for number, one in enumerate(geometries, 1)]
    except _MALFORMED:
        raise InputError(file, "is TopoJSON, but its arcs, transform or objects cannot be read") from None


def _require_small_pieces(text: str, file: str) -> None:
    simplify = "Simplify it, or keep only Czech obce and their codes, for example with mapshaper"
    if text.count('":') > limits.MAP_PROPERTIES:
        raise InputError(file, f"has more than the limit of {limits.MAP_PROPERTIES:,} properties. {simplify}")
    # A piece is whatever stands between two closing braces, since `_compacted` is called at each.
    start = 0
    while len(text) - start > limits.MAP_PIECE_BYTES:
        start = text.rfind("}", start + 1, start + limits.MAP_PIECE_BYTES)
        if start < 0:
            limit = limits.size_text(limits.MAP_PIECE_BYTES)
            raise InputError(file, f"has a feature, or TopoJSON arcs, larger than the limit of {limit}. {simplify}")


def _read_text(path: Path) -> str:
    if path.stat().st_size > limits.MAP_BYTES:
        raise InputError(str(path), f"is larger than the limit of {limits.size_text(limits.MAP_BYTES)}")
    with path.open("rb") as file:
        head = file.read(SNIFF_BYTES)
    for start, cause in _OTHER_FORMATS.items():
        if head.startswith(start):
            raise InputError(str(path), cause)
    # Only codes and numbers are needed. In Latin-1 each byte takes one, where one Czech letter would double them all.
    with path.open(encoding=wide_encoding(head) or "latin-1", errors="ignore") as text:
        if head.startswith(codecs.BOM_UTF8):
            text.seek(len(codecs.BOM_UTF8))
        return text.read().rstrip("\x1a")


def _read_json(path: Path) -> Any:
    text = _read_text(path)
    if not text or text.isspace():
        raise InputError(str(path), "is empty")
    _require_small_pieces(text, str(path))
    try:
        return json.loads(text, object_hook=_compacted, strict=False)
    except json.JSONDecodeError as error:
        raise InputError(str(path), f"is not valid JSON: {error.msg}", error.lineno) from None
    except ValueError:
        raise InputError(str(path), "has a number with thousands of digits") from None
    except RecursionError:
        raise InputError(str(path), "is nested too deeply") from None


def read_features(path: Path) -> list[Feature]:
    content = _read_json(path)
    if isinstance(content, dict) and content.get("type") == "Topology":
        return _topology_features(content, str(path))
    features = content.get("features") if isinstance(content, dict) else None
    if not isinstance(features, list) or not all(isinstance(feature, dict | None) for feature in features):
        raise InputError(str(path), "is not a GeoJSON FeatureCollection, nor TopoJSON")
    if features and "attributes" in (features[0] or {}) and "properties" not in features[0]:
        raise InputError(str(path), "is Esri's own JSON. Ask the server for `f=geojson`")
    return [_feature(number, one, one.get("geometry")) for number, one in enumerate(features, 1) if one]
