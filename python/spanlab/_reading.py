"""The keyword arguments that say how a graph is to be read."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from ._arguments import is_a_frame, text, truth, whole, wrong_type

# Those that only a data frame or an array can heed.
TABLE_OPTIONS = ("format", "bipartite", "decimal", "nodes")
_TABLE_FORMATS = ("points", "matrix", "csv", "tsv", "edge-list")


class Weight(Enum):
    UNNAMED = "whatever holds the lengths"


@dataclass(frozen=True, eq=False)
class Reading:
    directed: bool | None = None
    """What the caller asked for, if anything."""
    weight: Any = None
    """A name, a function, the values themselves, or `Weight.UNNAMED`."""
    cost: Any = None
    end_columns: tuple[Any, Any] = (None, None)
    strengths: bool = False
    round_weights: int | None = None
    degrees: bool | None = None
    lengths_from_coordinates: bool = False
    table_options: Mapping[str, Any] = field(default_factory=dict)
    twin_links: bool = False
    """Whether edges fail, so that each of several between two nodes counts."""


def reading_of(options: Mapping[str, Any]) -> Reading:
    given = {name: value for name, value in options.items() if value is not None}
    switches = ("directed", "roundtrip", "strengths", "unweighted", "degrees", "bipartite")
    for name in given.keys() & {*switches, "lengths_from_coordinates"}:
        given[name] = truth(name, given[name])
    if "format" in given and text("format", given["format"]) not in _TABLE_FORMATS:
        raise ValueError(f'format must be "points", "matrix" or "csv", not {given["format"]!r}')
    nodes = given.get("nodes", "")
    if not isinstance(nodes, str | os.PathLike) and not is_a_frame(nodes):
        raise wrong_type("nodes", "a data frame or a path", nodes)
    is_measured, places = given.get("lengths_from_coordinates", False), given.get("round_weights")
    weight = options.get("weight", options.get("weight_column", Weight.UNNAMED))
    return Reading(
        directed=given.get("roundtrip") or given.get("directed"),
        weight=None if given.get("unweighted") or is_measured else weight,
        cost=given.get("cost", given.get("cost_column")),
        end_columns=(given.get("source_column"), given.get("target_column")),
        strengths=given.get("strengths", False),
        round_weights=None if places is None else whole("round_weights", places, 0, 36),
        degrees=given.get("degrees"),
        lengths_from_coordinates=is_measured,
        table_options={name: given[name] for name in TABLE_OPTIONS if name in given},
        twin_links=given.get("failures", 0) not in (0, "0") and given.get("failing") != "vertices",
    )
