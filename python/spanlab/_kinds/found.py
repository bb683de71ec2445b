"""The graph that the reader finds in a table whose rows are more than plain edges."""

from abc import abstractmethod
from collections.abc import Hashable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from .. import _native
from .._columns import packed as packed_numbers
from .arrays import NumpyEdges, packed, selection
from .edge_table import EdgeTable, Settled
from .grids import Grid
from .sheets import Question

Arc = tuple[int, Hashable, Hashable, Any]
"""A row, two ends and a length."""


def unpacked(numbers: bytes) -> Any:
    return np.frombuffer(numbers, dtype=np.uint32).astype(np.intp)


def unpacked_lengths(lengths: bytes | list[str]) -> Any:
    if isinstance(lengths, bytes):
        return np.frombuffer(lengths)
    return np.array([Decimal(text) for text in lengths], dtype=object)


class RowEdges(NumpyEdges):
    """Edges of which a row of the user's table may give any number."""

    grid: Grid
    origins: Any
    """The row that each edge comes from."""

    def column(self, name: Any) -> Any:
        at = self.grid.find(name)
        return None if at is None else self.grid.cells(at, self.origins)

    def shapes(self) -> Any:
        at = self.grid.find("geometry")
        return None if at is None else np.asarray(self.grid.values(at), dtype=object)[self.origins]

    def subgraph(self, rows: Sequence[int]) -> Any:
        """A row is kept if any of its arcs is."""
        return self.grid.take(np.unique(self.origins[selection(rows)]).tolist())


class SpannerEdges(RowEdges):
    def __init__(self, grid: Grid, arcs: list[Arc], has_lengths: bool = True) -> None:
        self.grid, self.origins = grid, selection([arc[0] for arc in arcs])
        self.number_ends((u, v) for _, u, v, _ in arcs)
        lengths = packed_numbers(self, "length", [arc[3] for arc in arcs])
        self.settled = Settled(lengths if has_lengths else None, None)


class FoundEdges(RowEdges):
    """Loops and needless parallel edges are gone, and strengths have become lengths."""

    coordinates: list[Any] | None = None

    def __init__(self, question: Question, found: "_native._Table") -> None:
        self.grid, self.reading, self.notes = question.grid, question.reading, found["notes"]
        self.origins = unpacked(found["rows"])
        self.degrees = found["degrees"]
        lengths, reading = found["lengths"], question.reading
        self.lengths = unpacked_lengths(lengths)
        are_stated = reading.weight is not None and not reading.strengths and not question.given
        names = ("weight",) if are_stated else ()
        self.settled = Settled(lengths, found["costs"], names, True, found["has_rounded_lengths"])

    def renumber(self, found: "_native._Table", order: Sequence[int], nodes: Sequence[Any]) -> None:
        """`order` has the reader's vertex for each of the nodes."""
        positions = np.zeros(len(found["names"]), dtype=np.intp)
        positions[np.asarray(order, dtype=np.intp)] = np.arange(len(order))
        self.nodes = nodes
        self.tails = packed(positions[unpacked(found["tails"])])
        self.heads = packed(positions[unpacked(found["heads"])])
        if found["coordinates"] is not None:
            self.coordinates = [found["coordinates"][vertex] for vertex in order]

    def arcs(self) -> list[Arc]:
        ends = map(self.ends, range(len(self.tails)))
        rows = zip(self.origins.tolist(), ends, self.lengths.tolist(), strict=True)
        return [(row, u, v, length) for row, (u, v), length in rows]

    def node_column_names(self) -> list[str]:
        return [] if self.coordinates is None else ["pos"]

    def node_column(self, name: str) -> list[Any] | None:
        return self.coordinates if name == "pos" else None

    def are_places_degrees(self) -> bool | None:
        return self.degrees

    @abstractmethod
    def spanner_in(self, grid: Grid) -> EdgeTable | None:
        """The edges of another table, if that is laid out as this one is."""
