"""Drawings of a spanner in its graph."""

import os
from collections.abc import Sequence
from typing import Any

from . import _native, _places
from ._problem import Stated
from ._waiting import wait_for


def draw(
    stated: Stated, rows: Sequence[int], levels: Sequence[int], path: str | os.PathLike[str]
) -> None:
    found = _places.find(stated.table, stated.degrees, for_lengths=False)
    places = None if found is None else (found.flat(), found.degrees)
    kept, file = stated.rows_at(rows), os.fspath(path)
    shapes = stated.table.shapes() if found else None
    lines = [] if shapes is None else [_line(shape) for shape in shapes]
    wait_for(lambda _: _native.draw(stated.posed, kept, list(levels), places, lines, file))


def _line(shape: Any) -> list[tuple[float, float]]:
    """The places along a Shapely line, or none."""
    is_a_line = getattr(shape, "geom_type", None) == "LineString"
    return [(x, y) for x, y, *_ in shape.coords] if is_a_line else []
