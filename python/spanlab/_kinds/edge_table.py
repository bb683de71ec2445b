"""What every kind of graph is seen as."""

import math
from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from .. import _native
from .._arguments import is_a, is_truth, wrong_type
from .._network import ZONE_MARK
from .._series import in_order, values_of


class Settled(NamedTuple):
    """The weights and costs of a graph's rows, as the compiled module takes them."""

    weights: bytes | list[str] | None
    costs: bytes | list[str] | None
    weight_names: tuple[Any, ...] = ()
    """Under which a spanner may repeat the weights."""
    are_lengths: bool = False
    """Whether strengths have been turned into lengths already."""
    are_rounded: bool = False


class EdgeTable(ABC):
    """A user's graph as a row for each edge, loops and parallel edges included."""

    nodes: Sequence[Hashable]
    tails: "array[int]"
    """The position in `nodes` of each row's first end."""
    heads: "array[int]"
    directed: bool | None = None
    """`None` for a kind that does not say."""
    terminals: Mapping[Hashable, int] | None = None
    settled: Settled | None = None
    """Set for a data frame or an array, whose weights are found along with its ends."""
    names: list[Hashable] | None = None
    """What the nodes are called, where they are indices."""
    lists_its_nodes = False
    """Whether the order of the nodes is the user's, so that a mask can follow it."""
    renumbers_subgraphs = False
    node_index: Any = None
    """The index of a data frame that has a row for each node."""
    points: "_native._Packed | None" = None
    """Set for points that stand for their complete graph, in place of its rows."""
    round_weights: int | None = None
    """The decimal places that the lengths were read with."""

    @abstractmethod
    def column(self, name: Any) -> Any:
        """A list or NumPy array of that attribute's values, or `None` if no edge has it."""

    def shapes(self) -> Any:
        """The geometry of each edge, or `None` if none has one."""
        return self.column("geometry")

    @abstractmethod
    def subgraph(self, rows: Sequence[int]) -> Any:
        """A new graph of the user's kind, with all nodes and these rows, which rise."""

    def with_edges(self, tails: bytes, heads: bytes, lengths: bytes | list[str]) -> "EdgeTable":
        """For `points`: the same, with these edges as its rows."""
        raise NotImplementedError

    @property
    def edge_count(self) -> int:
        """How many edges the graph has, or stands for."""
        return len(self.tails) if self.points is None else math.comb(len(self.nodes), 2)

    def column_names(self) -> Iterable[Any]:
        """The attributes that the edges seem to have."""
        return ()

    def node_column(self, name: str) -> list[Any] | None:
        return None

    def node_column_names(self) -> Iterable[Any]:
        return ()

    def are_places_degrees(self) -> bool | None:
        return None

    def zones(self) -> list[int]:
        marks = self.node_column(ZONE_MARK) or ()
        return [at for at, mark in enumerate(marks) if is_truth(mark) and mark]

    def attributes_of_rows(self) -> Iterable[Any] | None:
        """What a weight function is given of each edge."""
        return None

    def applied(self, argument: str, function: Callable[..., Any]) -> list[Any]:
        attributes = self.attributes_of_rows()
        if attributes is None:
            raise wrong_type(
                f"for edges without attributes, {argument}", "a name or values", function
            )
        return [function(*self.ends(row), own) for row, own in enumerate(attributes)]

    def given_column(self, argument: str, values: Any) -> Any:
        """A column that is handed over in place of its name."""
        if is_a(values, "pandas", "Series"):
            keys = values.index.tolist()
            if not keys or not all(isinstance(key, tuple) for key in keys):
                return in_order(argument, values)
            if not values.index.is_unique:
                raise ValueError(
                    f"the index of {argument} repeats edges; "
                    "to take the values in their order, add .to_numpy()"
                )
            values = dict(zip(keys, values_of(values), strict=True))
        if isinstance(values, Mapping):
            return [self._value_in(values, row) for row in range(len(self.tails))]
        return values_of(values)

    def _value_in(self, values: Mapping[Any, Any], row: int) -> Any:
        return next((values[key] for key in self.keys_of(row) if key in values), None)

    def keys_of(self, row: int) -> list[tuple[Any, ...]]:
        """What a mapping may call an edge, the most exact first."""
        u, v = self.labels[self.tails[row]], self.labels[self.heads[row]]
        both = [(u, v), self.ends(row)]
        return both if self.directed else [both[0], both[0][::-1], both[1], both[1][::-1]]

    @property
    def labels(self) -> Sequence[Hashable]:
        """What messages and pictures call the nodes."""
        return self.names or self.nodes

    @cached_property
    def positions(self) -> Mapping[Hashable, int]:
        return {node: position for position, node in enumerate(self.nodes)}

    @cached_property
    def by_name(self) -> Mapping[Hashable, int]:
        """Of those that share a name, the first has it."""
        return {name: at for at, name in reversed(list(enumerate(self.names or ())))}

    def positions_for(self, argument: str, nodes: Sequence[Any]) -> Mapping[Hashable, int]:
        """The mapping in which to look up the nodes of one argument."""
        return self.positions

    def has_nodes(self, nodes: Iterable[Any]) -> bool:
        return all(
            isinstance(n, Hashable) and (n in self.positions or n in self.by_name) for n in nodes
        )

    def ends(self, row: int) -> tuple[Hashable, Hashable]:
        return self.nodes[self.tails[row]], self.nodes[self.heads[row]]

    def number_ends(self, ends: Iterable[tuple[Any, Any]], known: Iterable[Hashable] = ()) -> None:
        """Sets the nodes, in the order of their first appearance, and the tails and heads."""
        positions = {node: position for position, node in enumerate(known)}
        self.tails, self.heads = array("I"), array("I")
        for u, v in ends:
            try:
                self.tails.append(positions.setdefault(u, len(positions)))
                self.heads.append(positions.setdefault(v, len(positions)))
            except TypeError:
                raise TypeError(f"an end of the edge {(u, v)!r:.80} is not hashable") from None
        self.nodes = list(positions)
        for position, node in enumerate(self.nodes):
            if node is None or (isinstance(node, float) and node != node):
                rows = (r for r in range(len(self.tails)) if position in self._row(r))
                raise missing_end(next(rows, 0))

    def _row(self, row: int) -> tuple[int, int]:
        return self.tails[row], self.heads[row]


def missing_end(row: int) -> ValueError:
    return ValueError(f"the edge in row {row} lacks one of its ends")


def column_of(attributes: Iterable[Mapping[Any, Any]], name: Any) -> list[Any] | None:
    values = [own.get(name) for own in attributes]
    return values if any(value is not None for value in values) else None


def names_in(attributes: Iterable[Mapping[Any, Any]]) -> list[Any]:
    return list(dict.fromkeys(chain.from_iterable(attributes)))


def is_in_degrees(crs: Any) -> bool | None:
    """What the `crs` among a graph's attributes says, be it pyproj's or a name."""
    if hasattr(crs, "is_geographic"):
        return bool(crs.is_geographic)
    return _native.is_geographic(ascii(crs).strip("'")) if isinstance(crs, str) else None
