"""From a graph and the keyword arguments that state a problem to what the compiled module takes."""

import difflib
import math
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypedDict

from . import _options, _pairs
from ._arguments import is_number, mapping, number_text, wrong_type
from ._columns import Numbers, numbers_of
from ._kinds import graph_table
from ._kinds.edge_table import EdgeTable, Settled
from ._lengths import lengths_of
from ._reading import reading_of

# Options of `read` that mean nothing for a graph that is no text.
_FILE_OPTIONS = ("header", "delimiter", "encoding", "sheet", "graph_index")


class Problem(TypedDict, total=False):
    """The keyword arguments that `build`, `exact`, `verify` and `compare` share.

    An option of the compiled module works without its line here, which is for type checkers.
    """

    weight: Any
    cost: Any
    weight_column: Any
    cost_column: Any
    source_column: Hashable
    target_column: Hashable
    unweighted: bool
    strengths: bool
    round_weights: int | None
    lengths_from_coordinates: bool
    degrees: bool | None
    format: str | None
    bipartite: bool | None
    decimal: str | None
    nodes: Any
    terminals: Iterable[Hashable] | Mapping[Any, int] | None
    sources: Iterable[Hashable] | None
    pairs: Iterable[Any] | None
    groups: Iterable[Iterable[Hashable]] | Mapping[Any, Iterable[Hashable]] | None
    directed: bool | None
    roundtrip: bool
    tree: bool
    objective: Literal["edges", "weight"] | None
    failures: int | None
    failing: Literal["edges", "vertices"] | None
    failure_stretch: str | float | None
    level_stretch: Mapping[int, str | float] | None
    also_pairs: Iterable[Any] | None
    budget: str | float | None


class Rows(NamedTuple):
    tails: bytes
    heads: bytes
    weights: Numbers | None = None
    costs: Numbers | None = None
    zones: Sequence[int] = ()
    is_table: bool = False
    """Whether loops and parallel edges get the notes that they get in a file."""
    points: tuple[bytes, str] | None = None
    """In place of any rows."""
    has_arcs: bool = False


class _PosedFields(NamedTuple):
    nodes: Sequence[Hashable]
    rows: Rows
    strengths: bool
    round_weights: int | None
    stretch: str | None
    own_terminals: list[tuple[int, int]] | None
    options: dict[str, Any]
    has_rounded_lengths: bool = False


# Results that were pickled with a field for each of these options, in this order, still load.
_PICKLED = ("terminals", "sources", "pairs", "groups", "directed", "roundtrip", "tree", "objective")


class Posed(_PosedFields):
    __slots__ = ()

    def __new__(cls, *fields: Any, **named: Any) -> "Posed":
        first = _PosedFields._fields.index("options")
        if len(fields) == first + len(_PICKLED):
            given = zip(_PICKLED, fields[first:], strict=True)
            fields = (*fields[:first], {k: v for k, v in given if v is not None and v is not False})
        return super().__new__(cls, *fields, **named)

    @property
    def is_on_arcs(self) -> bool:
        return "directed" in self.options or "roundtrip" in self.options

    @property
    def level_count(self) -> int:
        has_other_pairs = self.options.keys() & {"tree", "sources", "pairs", "groups"}
        terminals = self.options.get("terminals", None if has_other_pairs else self.own_terminals)
        return max((priority for _, priority in terminals or ()), default=1)


@dataclass
class Stated:
    """A problem, with the way back to the user's graph."""

    table: EdgeTable
    posed: Posed
    weight_names: tuple[Any, ...]
    """Under which a spanner may repeat the weights."""
    end_columns: tuple[Any, Any]
    degrees: bool | None = None

    def rows_at(self, rows: Sequence[int]) -> Rows:
        """Some of the graph's own edges."""
        ends = (self.table.tails, self.table.heads)
        tails, heads = (array("I", [end[row] for row in rows]).tobytes() for end in ends)
        return Rows(tails, heads, self.weights_at(rows))

    def weights_at(self, rows: Sequence[int]) -> Numbers | None:
        """They tell parallel edges apart."""
        weights = self.posed.rows.weights if self.posed.rows.points is None else None
        if isinstance(weights, bytes):
            doubles = array("d", weights)
            return array("d", [doubles[row] for row in rows]).tobytes()
        return None if weights is None else [weights[row] for row in rows]


def state(graph: Any, stretch: Any, problem: Problem) -> Stated:
    options: dict[str, Any] = dict(problem)
    _check_names(options)
    reading, roundtrip = reading_of(options), options.get("roundtrip")
    table = graph_table(graph, reading)
    if table.directed is False and reading.directed:
        raise ValueError(
            f"{'directed' if options.get('directed') else 'roundtrip'}=True needs a directed graph"
        )

    settled, heads = table.settled, table.heads
    if settled is None:
        weights, heads, names = lengths_of(table, reading)
        costs = None if reading.cost is None else numbers_of(table, "cost", reading.cost)
        settled = Settled(weights, costs, names)

    if options.get("directed") is None:
        options["directed"] = bool(table.directed and not roundtrip)
    options["failure_stretch"] = stretch_text(options.get("failure_stretch"), "failure_stretch")
    levels = mapping("level_stretch", options.get("level_stretch")).items()
    options["level_stretch"] = {level: stretch_text(own, "level_stretch") for level, own in levels}
    if is_number(options.get("budget")):
        options["budget"] = number_text(options["budget"])
    places = (reading.round_weights, table.round_weights)
    zones, own = table.zones(), table.terminals
    posed = Posed(
        nodes=table.labels,
        rows=Rows(
            table.tails.tobytes(),
            heads.tobytes(),
            settled.weights,
            settled.costs,
            zones,
            table.settled is not None,
            table.points,
            bool(table.directed),
        ),
        strengths=reading.strengths and not settled.are_lengths,
        round_weights=min((n for n in places if n is not None), default=None),
        stretch=stretch_text(stretch),
        own_terminals=None if own is None else _pairs.terminals(table, "terminals", own),
        options=_options.values(table, options),
        has_rounded_lengths=settled.are_rounded
        or reading.strengths
        or reading.lengths_from_coordinates,
    )
    return Stated(table, posed, settled.weight_names, reading.end_columns, reading.degrees)


def _check_names(options: Mapping[str, Any]) -> None:
    known = Problem.__optional_keys__ | _options.KINDS.keys()
    for name in options.keys() - known:
        if name in _FILE_OPTIONS:
            raise TypeError(
                f"{name} is for the text of a file; "
                "give it to spanlab.read, or to whatever made the table"
            )
        near = difflib.get_close_matches(name, known, n=1)
        hint = f"did you mean {near[0]!r}?" if near else "an algorithm's go in parameters={...}"
        raise TypeError(f"unexpected keyword argument {name!r}; {hint}")
    given = {name for name, value in options.items() if value is not None and value is not False}
    for rivals in (
        ("weight", "weight_column", "unweighted", "lengths_from_coordinates"),
        ("cost", "cost_column"),
        ("strengths", "unweighted", "lengths_from_coordinates"),
    ):
        clash = [name for name in rivals if name in given]
        if len(clash) > 1:
            raise ValueError(f"{clash[0]} cannot be used with {clash[1]}")


def stretch_text(stretch: Any, name: str = "stretch") -> str | None:
    """A bare number is a factor, as in NetworkX."""
    if stretch is None or isinstance(stretch, str):
        return stretch
    if not is_number(stretch):
        raise wrong_type(name, 'a number, or a string such as "3x" or "+2W"', stretch)
    if not float(stretch) >= 1:
        raise ValueError(f"{name} must be at least 1, not {stretch}")
    return "inf" if stretch == math.inf else f"{number_text(stretch)}x"
