"""Building, solving, verifying and comparing."""

from __future__ import annotations

import json
import math
import os
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from . import _native
from ._arguments import collection, effort, mapping, text, truth
from ._problem import Problem, Stated, state
from ._results import Comparison, ExactResult, Result, Verdict, from_facts
from ._spanners import NoSubgraph, rows_and_levels
from ._waiting import Listener, wait_for
from ._words import text_of, warn

if TYPE_CHECKING:
    from typing_extensions import Unpack

R = TypeVar("R", bound=Result)
Wanted = bool | str | os.PathLike[str]
_DETOUR_KEYS = ("source", "target", "distance", "spanner_distance", "ratio", "demand", "level")


def algorithms() -> list[dict[str, Any]]:
    """Each algorithm's `name`, `source`, `accepts`, `stretch`, `size` and `parameters`."""
    return list(json.loads(_native.algorithms()))


def build(
    graph: Any,
    stretch: str | float | None = None,
    algorithm: str | None = None,
    *,
    parameters: Mapping[str, str | float | bool] | None = None,
    prune: bool = False,
    detours: Wanted = False,
    distortion: Wanted = False,
    time_limit: float | None = None,
    seed: int = 0,
    progress: Listener = False,
    **problem: Unpack[Problem],
) -> Result:
    """Builds a spanner with one of the `algorithms()`, and verifies it.

    Args:
        graph: A NetworkX or igraph graph, a SciPy sparse matrix, a `Network`, `Points`, a list of
            edges, or an array or data frame of edges, points, lines or distances.
        stretch: How much distances may grow: "3x" or 3, "+2", "+2W", "+2Wst", "1.5x+4" or "inf".
            An algorithm with a guarantee of its own needs none.
        algorithm: By default "local-search", and for over 5,000 points "greedy".
        parameters: Those of the algorithm, such as `{"k": 3}`.
        prune: Then drop every edge that the spanner can do without.
        detours: Measure every pair, for `mean_stretch`. `True` lists them in the result, worst
            first, and a path has them written there.
        distortion: Likewise, each edge's length over the distance between its ends.
        time_limit: Seconds after which local search returns its best spanner. Ctrl-C does the same.
        seed: The same seed gives the same spanner.
        progress: `True` shows a line on standard error. A function is given each `Progress`.

    The problem, here and in `exact`, `verify` and `compare`:
        weight: The attribute or column that holds the lengths, the lengths themselves, or a
            function `(u, v, attributes)`. `None` makes each 1.
        cost: The attribute whose total is minimised, while the weights stay the lengths.
        objective: Without costs, minimise "edges" (the default) or "weight".
        terminals: Only pairs of these nodes matter. A mapping or series gives each a priority.
        sources: Only pairs with one of these nodes matter.
        pairs: Only these matter: `(u, v)`, or `(u, v, limit)` with the longest distance allowed.
            A mapping in its place, or a data frame, may give a `limit`, `stretch` and `demand`.
        also_pairs: Such pairs on top of the others, mostly with a `stretch` of their own.
        level_stretch: A mapping from a level to the stretch that it keeps in place of `stretch`.
        budget: In place of `stretch`, the least factor that so much buys; "20%" is a fifth.
        groups: Measure walks that visit a node of each group.
        directed: Measure one-way distances; by default, if the graph is directed.
        roundtrip: Measure the way there and back.
        failures: Keep the pairs served after any this many failures, at most 8.
        failing: What fails: "edges" (the default) or "vertices".
        failure_stretch: The stretch after failures; "inf" only keeps the pairs connected.
        tree: Ask for a spanning tree of least stretch.
        strengths: More weight means closer: a length is 1 / weight.
        round_weights: Keep this many decimal places.
        lengths_from_coordinates: An edge is as long as its ends are apart, or as its line.
        degrees: The coordinates are longitude and latitude, so lengths are great circles in km.

    A data frame or an array is read as the same table in a file would be. These settle doubts:
        source_column, target_column: The ends of the edges.
        format: "points", "matrix", or "csv" for rows that are edges.
        bipartite: Whether the two ends are numbered apart.
        decimal: "point" or "comma", for numbers that are text.
        nodes: A data frame or a file with the nodes' coordinates.
    """
    name = None if algorithm is None else text("algorithm", algorithm)
    extras = (truth("prune", prune), _wanted(detours), _wanted(distortion, "distortion"))
    settings = parameters_of(parameters)
    limits, stated = effort(time_limit, seed), state(graph, stretch, problem)
    found = wait_for(
        lambda watch: _native.build(stated.posed, name, settings, extras, limits, watch), progress
    )
    return result_of(Result, stated, *found)


def exact(
    graph: Any,
    stretch: str | float | None = None,
    *,
    time_limit: float | None = None,
    jobs: int | None = None,
    model: Literal["cuts", "flow"] = "cuts",
    metric_edges_only: bool = False,
    disable: str | Iterable[str] = (),
    certificate: str | os.PathLike[str] | None = None,
    detours: Wanted = False,
    seed: int = 0,
    progress: Listener = False,
    **problem: Unpack[Problem],
) -> ExactResult:
    """Finds the optimal spanner, or the best one and a proven lower bound.

    Args:
        time_limit: Seconds after which it returns what it has. Ctrl-C does the same.
        jobs: Threads; all cores by default. The answer is the same for any number.
        model: Branch and cut, or the far slower flow model of Ahmed et al.
        metric_edges_only: Use only edges that are shortest paths between their ends.
        disable: Methods of the solver to switch off. The result's `statistics` name them all.
        certificate: A file for a proof of the bounds, which `check` reads.

    `build` describes the other arguments.
    """
    name, metric = text("model", model), truth("metric_edges_only", metric_edges_only)
    methods = disable.split(",") if isinstance(disable, str) else collection("disable", disable)
    disabled = [text("disable", method) for method in methods]
    proof = None if certificate is None else os.fspath(certificate)
    solver, wanted = (name, metric, disabled, proof), _wanted(detours)
    limits, stated = effort(time_limit, seed, jobs), state(graph, stretch, problem)
    found = wait_for(
        lambda watch: _native.exact(stated.posed, solver, wanted, limits, watch), progress
    )
    return result_of(ExactResult, stated, *found)


def verify(
    graph: Any,
    spanner: Any,
    stretch: str | float | None = None,
    *,
    level: Hashable = None,
    detours: Wanted = False,
    **problem: Unpack[Problem],
) -> Verdict:
    """Checks that a spanner keeps every pair within its stretch, and names a pair that it fails.

    Args:
        spanner: A graph of any kind, or a `Result`. Weights, if it has any, must be the graph's.
        level: The attribute that holds each edge's level. Without it, an edge is on every level.

    `build` describes the other arguments.
    """
    wanted, stated = _wanted(detours), state(graph, stretch, problem)
    try:
        rows, levels = rows_and_levels(stated, spanner, level)
    except NoSubgraph as reason:
        return Verdict(valid=False, reason=str(reason))
    told, _ = wait_for(lambda watch: _native.verify(stated.posed, rows, levels, wanted, watch))
    facts = _with_nodes(facts_of(told), stated)
    if violation := facts.get("violation"):
        nodes = stated.table.nodes
        violation.update({end: nodes[violation[end]] for end in ("source", "target")})
        violation["failed"] = [
            tuple(nodes[end] for end in failed) if isinstance(failed, list) else nodes[failed]
            for failed in violation["failed"]
        ]
    return from_facts(Verdict, facts)


def compare(
    graph: Any,
    stretch: str | float | None = None,
    *,
    time_limit: float | None = 10,
    seed: int = 0,
    progress: Listener = False,
    **problem: Unpack[Problem],
) -> Comparison:
    """Runs every algorithm that fits, plain and pruned, against the optimum.

    Args:
        time_limit: Seconds to look for the optimum. After that, `ratio` is `None`, and
            `ratio_range` bounds it. Rows that take longer than this, or 5 s, are `left_out`.

    `build` describes the other arguments.
    """
    limits, stated = effort(time_limit, seed), state(graph, stretch, problem)
    told, interrupted = wait_for(
        lambda watch: _native.compare(stated.posed, limits, watch), progress
    )
    return Comparison(facts_of(told), interrupted)


def parameters_of(parameters: Any) -> list[tuple[str, str]]:
    given = mapping("parameters", parameters).items()
    return [(str(key).replace("_", "-"), text_of(value)) for key, value in given]


def _wanted(table: Any, name: str = "detours") -> bool | str:
    return os.fspath(table) if isinstance(table, str | os.PathLike) else truth(name, table)


def _with_nodes(facts: dict[str, Any], stated: Stated) -> dict[str, Any]:
    """The compiled module gives the ends of pairs as positions."""
    nodes = stated.table.nodes
    if worst := facts.get("worst_pair"):
        worst.update({end: nodes[worst[end]] for end in ("source", "target")})
    if "distortion" in facts:
        rows = facts["distortion"]
        facts["distortion"] = {(nodes[u], nodes[v]): ratio or math.inf for u, v, ratio in rows}
    if "detours" in facts:
        # JSON has no infinity.
        facts["detours"] = [
            dict(
                zip(
                    _DETOUR_KEYS,
                    (nodes[u], nodes[v], *(math.inf if own is None else own for own in numbers)),
                    strict=True,
                )
            )
            for u, v, *numbers in facts["detours"]
        ]
    return facts


def facts_of(told: _native._Told) -> dict[str, Any]:
    document, notes = told
    warn(notes)
    return dict(json.loads(document))


def _note_lost_ways_back(stated: Stated, rows: Sequence[int]) -> None:
    table = stated.table
    if table.directed and not stated.posed.is_on_arcs:
        backs = {(table.heads[row], table.tails[row]) for row in rows}
        if not backs.isdisjoint(zip(table.tails, table.heads, strict=True)):
            warn(
                [
                    "with directed=False one arc stands for each edge, so the result cannot be "
                    "driven both ways; make it undirected, or leave that argument out"
                ]
            )


def result_of(kind: type[R], stated: Stated, found: _native._Found, interrupted: bool) -> R:
    told, packed, edges_of_points = found
    if edges_of_points is not None:
        stated = replace(stated, table=stated.table.with_edges(*edges_of_points))
    rows, levels = (array("I", numbers) for numbers in packed)
    _note_lost_ways_back(stated, rows)
    return from_facts(
        kind,
        _with_nodes(facts_of(told), stated),
        graph=stated.table.subgraph(rows),
        interrupted=interrupted,
        _stated=stated,
        _rows=rows,
        _levels=levels,
    )
