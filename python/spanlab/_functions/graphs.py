"""The network that a function gets, and the edges that it gives back."""

import operator
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from .._files import exact_number, node_names
from .._network import Network


class NoEdge(Exception):
    """A spanner has an edge that its graph lacks."""


def network_of(facts: dict[str, Any]) -> Network:
    names = node_names(facts["names"])
    places = facts["coordinates"] or [()] * len(names)
    edges: list[tuple[Hashable, Hashable, dict[str, Any]]] = [
        (names[tail], names[head], {"weight": exact_number(weight)})
        for tail, head, weight in zip(facts["tails"], facts["heads"], facts["weights"], strict=True)
    ]
    for (_, _, attributes), cost in zip(edges, facts["costs"] or (), strict=False):
        attributes["cost"] = exact_number(cost)
    asked = {key: facts[key] for key in ("objective", "roundtrip", "tree")}
    if "failures" in facts:
        asked |= {key: facts[key] for key in ("failures", "failing", "failure_stretch")}
    if "sources" in facts:
        asked["sources"] = [names[at] for at in facts["sources"]]
    if "pairs" in facts:
        asked["pairs"] = [(names[u], names[v]) for u, v in facts["pairs"]]
        asked["limits"] = {}
    for key in ("pair_stretches", "also_pairs"):
        if facts[key]:
            asked[key] = {(names[u], names[v]): own for u, v, own in facts[key]}
    if facts["level_stretch"]:
        asked["level_stretch"] = dict(facts["level_stretch"])
    if facts["limits"]:
        asked["limits"] = {(names[u], names[v]): exact_number(own) for u, v, own in facts["limits"]}
    terminals, groups = facts.get("terminals"), facts.get("groups")
    return Network(
        nodes={
            name: dict(zip("xy", at, strict=False)) for name, at in zip(names, places, strict=True)
        },
        edges=edges,
        directed=facts["directed"],
        attributes=asked,
        terminals=None if terminals is None else {names[at]: level for at, level in terminals},
        groups=None if groups is None else [[names[at] for at in group] for group in groups],
        zones=[names[at] for at in facts["zones"]] or None,
        degrees=facts["degrees"],
    )


def parted(returned: Any) -> tuple[list[Any], Mapping[str, Any]]:
    """The edges and the details. A generator does its work here."""
    details: Mapping[str, Any] = {}
    if isinstance(returned, tuple) and len(returned) == 2 and isinstance(returned[1], Mapping):
        returned, details = returned[0], {str(key): value for key, value in returned[1].items()}
    edges = getattr(returned, "edges", returned)
    if edges is not returned and callable(edges):
        return list(edges(data=True)), details
    if isinstance(edges, Mapping):
        return [(*ends[:2], level) for ends, level in edges.items()], details
    if isinstance(edges, str | bytes) or not isinstance(edges, Iterable):
        raise TypeError(f"the function must return edges or a graph, not {returned!r:.80}")
    return list(edges), details


class Edges:
    """Finds the edges of a network by their ends."""

    def __init__(self, facts: dict[str, Any], levels: int) -> None:
        names, self._levels = node_names(facts["names"]), levels
        ends = [(names[u], names[v]) for u, v in zip(facts["tails"], facts["heads"], strict=True)]
        self._weights, self._costs = facts["weights"], facts["costs"]
        self._numbers: dict[tuple[Any, Any], list[int]] = {}
        for number, (u, v) in enumerate(ends):
            parallel = self._numbers.setdefault((u, v), [])
            parallel.append(number)
            if not facts["directed"]:
                self._numbers[v, u] = parallel
        self._taken: set[int] = set()

    def _among(self, parallel: list[int], attributes: Any) -> int:
        """The shortest and then cheapest edge of the given weight that has not been meant yet."""
        weight = attributes.get("weight") if isinstance(attributes, Mapping) else None

        def rank(number: int) -> tuple[bool, bool, float, float]:
            own = exact_number(self._weights[number])
            cost = float(self._costs[number]) if self._costs else 0.0
            return weight is not None and own != weight, number in self._taken, float(own), cost

        self._taken.add(number := min(parallel, key=rank))
        return number

    def find(self, edge: Any) -> tuple[int, int]:
        """Its number and its level."""
        try:
            u, v, *rest = edge
            parallel = self._numbers.get((u, v))
        except (TypeError, ValueError):
            raise TypeError(f"the function must return edges (u, v), not {edge!r:.80}") from None
        if parallel is None:
            raise NoEdge(f"the graph has no edge from {u!r:.80} to {v!r:.80}")
        number = self._among(parallel, rest and rest[0]) if parallel[1:] else parallel[0]
        if self._levels == 1 or not rest:
            return number, self._levels
        level = rest[0].get("level", self._levels) if isinstance(rest[0], Mapping) else rest[0]
        if not hasattr(level, "__index__") or not 1 <= level <= self._levels:
            raise ValueError(f"the level of {edge!r:.80} is not from 1 to {self._levels}")
        return number, operator.index(level)
