"""Cost against stretch."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._arguments import collection, effort, text, truth, whole
from ._calls import facts_of, parameters_of, result_of
from ._problem import Problem, state, stretch_text
from ._results import Result, aligned, picture_of
from ._waiting import Listener, wait_for

if TYPE_CHECKING:
    from typing_extensions import Unpack

_COLUMNS = (
    "stretch allowed_stretch cost lower_bound status size weight nested_cost nested_ratio".split()
)


class Tracing(NamedTuple):
    algorithm: str
    parameters: list[tuple[str, str]]
    points: int | None
    stretches: list[str | None]
    nested: bool
    prune: bool


class Tradeoff(list[dict[str, Any]]):
    """A row for each point of a curve, loosest first. `pandas.DataFrame(tradeoff)` takes it."""

    def __init__(
        self, facts: dict[str, Any], plans: list[Result], nested: list[Result], interrupted: bool
    ) -> None:
        super().__init__(
            {key: row[key] for key in _COLUMNS if key in row} for row in facts["points"]
        )
        self.plans = plans
        """The spanner of each row."""
        self.nested_plans = nested
        """With `nested=True`, those in the order of building."""
        self.whole: bool = facts["whole"]
        """Whether the rows are proven to be all the points at which the least cost changes."""
        self.cut_short: bool = facts["cut_short"]
        self.interrupted = interrupted
        self._objective = facts["objective"]

    def draw(self, path: str | os.PathLike[str]) -> None:
        """Draws the curve, as `.svg`, `.png` or `.pdf`."""
        facts = json.dumps({"points": self, "objective": self._objective})
        _native.draw_tradeoff(facts, os.fspath(path))

    def _repr_svg_(self) -> str:
        return picture_of(self.draw)

    def __repr__(self) -> str:
        keys = [
            key for key in _COLUMNS if key != "allowed_stretch" and any(key in row for row in self)
        ]
        cells = [[_cell(row[key]) for key in keys] for row in self]
        return "\n".join(aligned([keys, *cells]))


def _cell(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else "" if value is None else str(value)


def tradeoff(
    graph: Any,
    algorithm: str = "exact",
    *,
    points: int | None = None,
    stretches: Iterable[str | float] | None = None,
    nested: bool = False,
    parameters: Mapping[str, str | float | bool] | None = None,
    prune: bool = False,
    time_limit: float | None = 60,
    seed: int = 0,
    progress: Listener = False,
    **problem: Unpack[Problem],
) -> Tradeoff:
    """Finds what each factor of stretch costs, from a tree down to shortest paths.

    Args:
        algorithm: For each single stretch. Only "exact" gives lower bounds.
        points: So many, spread along the curve. By default all with "exact", and else 10.
        stretches: In place of `points`, one at each of these factors, or "inf".
        nested: Also find an order of building, in which each plan holds the one before.
        time_limit: Seconds for the whole curve. Ctrl-C ends it too, with the points found so far.

    `build` describes the other arguments.
    """
    if points is not None and stretches is not None:
        raise ValueError("points cannot be used with stretches")
    listed = [] if stretches is None else collection("stretches", stretches)
    tracing = Tracing(
        text("algorithm", algorithm),
        parameters_of(parameters),
        None if points is None else whole("points", points, 2, 2**16 - 1),
        [stretch_text(stretch, "each of the stretches") for stretch in listed],
        truth("nested", nested),
        truth("prune", prune),
    )
    limits, stated = effort(time_limit, seed), state(graph, None, problem)
    (told, found), interrupted = wait_for(
        lambda watch: _native.tradeoff(stated.posed, tracing, limits, watch), progress
    )
    plans = [result_of(Result, stated, free, interrupted) for free, _ in found]
    built = [result_of(Result, stated, own, interrupted) for _, own in found if own is not None]
    return Tradeoff(facts_of(told), plans, built, interrupted)
