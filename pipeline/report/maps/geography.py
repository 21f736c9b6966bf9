"""The obce's shapes, projected for an SVG map."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pipeline.errors import InputError
from pipeline.report.maps.features import Points, Shape, read_features
from pipeline.report.maps.matching import is_in_degrees, shapes_of_obce

MAP_WIDTH = 1000
_MARGIN = 8


@dataclass(frozen=True)
class Geography:
    height: int
    shapes: dict[str, str | tuple[float, float]]
    """By obec code: an outline as SVG path data, or a point."""


class _Projection:
    def __init__(self, shapes: Collection[Shape]) -> None:
        extremes = []
        for shape in shapes:
            for points in shape.drawn:
                extremes += [points.min(axis=0), points.max(axis=0)]
        corners = np.array(extremes)
        self._west, south = map(float, corners.min(axis=0))
        east, self._north = map(float, corners.max(axis=0))
        # Degrees of longitude are shorter than those of latitude. A grid such as S-JTSK needs no correction.
        squeeze = math.cos(math.radians((south + self._north) / 2)) if is_in_degrees(corners) else 1
        scale = (MAP_WIDTH - 2 * _MARGIN) / (max((east - self._west) * squeeze, self._north - south) or 1)
        self._scales = (squeeze * scale, -scale)
        self.height = math.ceil((self._north - south) * scale) + 2 * _MARGIN

    def spots(self, points: Points) -> list[tuple[float, float]]:
        """Neighbours that fall on one spot of the map are drawn once, which keeps detailed borders small."""
        placed = ((points.astype(float) - (self._west, self._north)) * self._scales + _MARGIN).round(1)
        has_moved = np.concatenate([[True], (placed[1:] != placed[:-1]).any(axis=1)])
        return list(dict.fromkeys((x, y) for x, y in placed[has_moved].tolist()))

    def drawing(self, shape: Shape) -> str | tuple[float, float]:
        if not shape.rings:
            return self.spots(shape.drawn[0])[0]
        outlines = ("L".join(f"{x:g} {y:g}" for x, y in self.spots(ring)) for ring in shape.rings)
        return "".join(f"M{outline}Z" for outline in outlines)


def read_geography(path: Path, codes: Collection[str]) -> Geography:
    try:
        shapes = shapes_of_obce(read_features(path), codes, str(path))
        projection = _Projection(shapes.values())
        return Geography(projection.height, {code: projection.drawing(shape) for code, shape in shapes.items()})
    except MemoryError:
        raise InputError(str(path), "needs more memory than there is. Simplify it, as mapshaper can") from None
