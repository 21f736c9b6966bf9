"""Telling which feature is which obec."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator

import numpy as np

from pipeline.errors import InputError
from pipeline.report.maps.features import Feature, Points, Shape

# Alone, as RÚIAN's OB.554642, as Eurostat's CZ_554642, or after the okres as OpenStreetMap's CZ0411554642.
_CODE = re.compile(r"(?:OB\.|CZ[_-]?)?([0-9]{6})(?:\.0+)?")
_OSM_CODE = re.compile(r"\bCZ0[0-9]{2}[0-9A-C]([0-9]{6})\b")
_COUNTRY_KEY = re.compile(r"cntr.*|.*country.*|iso.*|adm0.*|(gid|name)_0|stat|zeme?", re.IGNORECASE)
_CZECHIA = re.compile(r"cze?|czech.*|.{1,2}esk.*|(c|[^a-z]{1,2})r|tschech.*|203", re.IGNORECASE)
"""Also Česko and ČR, however their first letter was encoded."""
_SLOVAKIA = re.compile(r"sk|svk|slov.*|703", re.IGNORECASE)
_SLOVAK_CODE = re.compile(r"SK[_-]?[0-9][0-9A-C]{5,9}")
_NEARLY_ALL = 0.99
_APART_DEGREES = 0.5
_APART_METRES = 40_000
"""No two parts of an obec lie so far from each other."""


def _flattened(key: str, value: object) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for inner_key, inner in value.items():
            yield from _flattened(f"{key}/{inner_key}", inner)
    elif isinstance(value, list) and len(value) == 1:  # A longer list would be of neighbours.
        yield from _flattened(key, value[0])
    elif isinstance(value, str | int | float):
        yield key, "".join(str(value).split())


def _labels(feature: Feature) -> Iterator[tuple[str, str]]:
    """Its id and its properties, also nested ones, each with the path to it."""
    yield from _flattened("id", feature.id)
    yield from _flattened("properties", feature.properties)


def _countries(feature: Feature) -> dict[str, str]:
    """The properties whose names suggest a country."""
    labels = _labels(feature)
    return {path: value for path, value in labels if value and _COUNTRY_KEY.fullmatch(path.rpartition("/")[2])}


def _properties_that_name_countries(features: list[Feature]) -> set[str]:
    """Those that say Czechia or Slovakia for some feature."""
    paths = set()
    for feature in features:
        for path, value in _countries(feature).items():
            if _CZECHIA.fullmatch(value) or _SLOVAKIA.fullmatch(value):
                paths.add(path)
    return paths


def _is_foreign(feature: Feature, country_properties: set[str]) -> bool:
    countries = [value for path, value in _countries(feature).items() if path in country_properties]
    if countries and not any(map(_CZECHIA.fullmatch, countries)):
        return True
    return any(_SLOVAK_CODE.fullmatch(value) for _, value in _labels(feature))


def _without_foreign(features: list[Feature]) -> list[Feature]:
    """Slovakia numbers its obce as Czechia does, so a map of Europe has many a code twice."""
    country_properties = _properties_that_name_countries(features)
    return [feature for feature in features if not _is_foreign(feature, country_properties)]


def _features_by_code(features: list[Feature], codes: Collection[str]) -> dict[str, list[Feature]]:
    """By the property that holds most codes. Another may hold some too, such as that of the ORP's seat."""
    by_property: dict[str, dict[str, list[Feature]]] = defaultdict(lambda: defaultdict(list))
    for feature in features:
        for path, value in _labels(feature):
            found = _CODE.fullmatch(value) or _OSM_CODE.search(value)
            if found and found[1] in codes:
                by_property[path][found[1]].append(feature)
    return max((by_property[path] for path in sorted(by_property)), key=len, default={})


def is_in_degrees(points: Points) -> bool:
    return bool(np.abs(points).max() <= 180)


def _may_be_czech(longitude: float, latitude: float) -> bool:
    """Within the country's bounds, and north-west of a line that runs just beyond the Slovak border."""
    # The line passes south of Lanžhot (17.0, 48.7) and of Hrčava (18.8, 49.5), and north of Trenčín (18.0, 48.9).
    is_within_bounds = 12.0 < longitude < 18.9 and 48.5 < latitude < 51.1
    return is_within_bounds and latitude > 48.55 + 0.447 * (longitude - 17.0)


def _lie_apart(shapes: dict[int, Shape]) -> bool:
    places = np.array([shape.drawn[0][0] for shape in shapes.values()])
    return bool(np.ptp(places, axis=0).max() > (_APART_DEGREES if is_in_degrees(places) else _APART_METRES))


def _obec_shape(code: str, features: list[Feature], file: str) -> Shape:
    shapes = {}
    for feature in features:
        if feature.shape is None:
            raise InputError(f"{file}, feature {feature.number}", "has no readable point or polygon")
        if feature.shape.drawn:
            shapes[feature.number] = feature.shape
    if len(shapes) > 1 and _lie_apart(shapes):
        czech = {number: shape for number, shape in shapes.items() if _may_be_czech(*shape.drawn[0][0])}
        if not czech or _lie_apart(czech):
            numbers = " and ".join(map(str, list(shapes)[:3]))
            cause = f"features {numbers} have the code {code} and lie far apart, and no property names their country"
            raise InputError(file, f"{cause}. Keep only Czech obce in the file")
        shapes = czech
    whole = Shape()
    for shape in shapes.values():
        whole.add(shape)
    return whole


def shapes_of_obce(features: list[Feature], codes: Collection[str], file: str) -> dict[str, Shape]:
    """By obec code. An obec whose geometry is empty is left out."""
    by_code = _features_by_code(_without_foreign(features), codes)
    if not by_code and _features_by_code(features, codes):
        raise InputError(file, "names a country other than Czechia for every feature that has an obec's code")
    if not by_code:
        raise InputError(file, "has no property that holds the six-digit codes of this warehouse's obce")
    shapes = {code: _obec_shape(code, found, file) for code, found in by_code.items()}
    drawn = {code: shape for code, shape in shapes.items() if shape.drawn}
    if not drawn:
        raise InputError(file, "gives none of the obce a geometry")
    # A map of a fictional country may lie anywhere. On one of Czechia, the few shapes outside it are not ours.
    inside = {code: shape for code, shape in drawn.items() if _may_be_czech(*shape.drawn[0][0])}
    return inside if len(inside) >= _NEARLY_ALL * len(drawn) else drawn
