"""The coordinates of a graph's nodes, and the lengths that they give."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from . import _native
from ._kinds.edge_table import EdgeTable
from ._words import warn

Point = tuple[float, float, float]

# Attributes that hold a whole point.
_POINT_NAMES = ("pos", "position", "coordinates", "coords")


class Places(NamedTuple):
    points: list[Any]
    """A `Point` for each node, or `None` where it has none."""
    degrees: bool | None
    """Whether they are longitude and latitude, if anything tells."""

    def flat(self) -> list[tuple[float, float]]:
        return [point[:2] for point in self.points]

    def may_be_degrees(self) -> bool:
        return self.degrees is None and _native.look_like_degrees(self.flat())


def find(table: EdgeTable, degrees: bool | None, *, for_lengths: bool) -> Places | None:
    """The likeliest coordinates that every node has."""
    best = _likeliest(table, degrees, for_lengths)
    return best if best and None not in best.points else None


def distances(table: EdgeTable, degrees: bool | None) -> bytes:
    """How far apart the ends of each edge are."""
    if not table.tails:
        return b""
    places = _likeliest(table, degrees, True)
    if places is None:
        raise ValueError(
            "lengths_from_coordinates=True needs coordinates, "
            "but no node has x and y, lon and lat, or pos"
        )
    for at in sorted({*table.tails, *table.heads}):
        point, node = places.points[at], table.labels[at]
        if point is None:
            raise ValueError(f"lengths_from_coordinates=True: the node {node!r} has no coordinates")
        if places.degrees and not _is_on_the_globe(point):
            raise ValueError(
                f"the node {node!r} is at {point[:2]}, which is no longitude and latitude; "
                "are they swapped? For a plane, give degrees=False"
            )
    if Places([point for point in places.points if point], places.degrees).may_be_degrees():
        doubt = "the coordinates look like degrees, but were measured as a plane"
        warn([f"{doubt}; if they are longitude and latitude, give degrees=True"])
    points = [point or (0.0, 0.0, 0.0) for point in places.points]
    ends = table.tails.tobytes(), table.heads.tobytes()
    return _native.distances(points, *ends, bool(places.degrees))


def _likeliest(table: EdgeTable, degrees: bool | None, for_lengths: bool) -> Places | None:
    """For lengths, longitude and latitude come before an x and a y, which may be only a layout."""
    wants_degrees = for_lengths if degrees is None else degrees
    best = min(
        (places for places in _candidates(table) if any(places.points)),
        key=lambda places: (wants_degrees and not places.degrees, places.points.count(None)),
        default=None,
    )
    if best is None or degrees is not None:
        return best and Places(best.points, degrees)
    if best.degrees is None and all(map(_is_on_the_globe, filter(None, best.points))):
        return Places(best.points, table.are_places_degrees())
    return best


def _candidates(table: EdgeTable) -> Iterator[Places]:
    names = [name for name in table.node_column_names() if isinstance(name, str)]
    plain = [name.encode(errors="replace").decode() for name in names]
    for x, y, are_degrees in _native.axes(plain):
        pairs = zip(*(table.node_column(names[at]) or () for at in (x, y)), strict=False)
        yield Places([_point(pair) for pair in pairs], are_degrees or None)
    for name in (name for name in _POINT_NAMES if name in names):
        yield Places([_point(value) for value in table.node_column(name) or ()], None)


def _point(value: Any) -> Point | None:
    try:
        if isinstance(value, str):
            value = value.strip("[]()! ").replace(",", " ").split()
        elif isinstance(value, Mapping):
            value = value["x"], value["y"]
        x, y, z = map(float, value if len(value) == 3 else (*value, 0))
    except (TypeError, ValueError, KeyError, OverflowError):
        return None
    return (x, y, z) if math.isfinite(x + y + z) else None


def _is_on_the_globe(point: Point) -> bool:
    return abs(point[0]) <= 360 and abs(point[1]) <= 90
