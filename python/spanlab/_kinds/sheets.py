"""A data frame or an array as text, with the options for the reader that is to judge it."""

import csv
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .. import _native
from .._arguments import is_a_frame, is_truth, wrong_type
from .._columns import doubles, is_name, one_for_each
from .._reading import Reading, Weight
from .._waiting import wait_for
from .._words import settings_of
from .grids import Grid, grid_of

# The reader looks at so many rows from the top, and at as many in stretches from the rest.
_TOP_ROWS = 4096
_STRETCHES = 32


class Sheet(NamedTuple):
    header: list[str] | None
    columns: list[list[str]]
    labels: list[str]


def texts_of(values: Any) -> list[str]:
    """A whole float is written as an integer, since an array has its nodes as floats."""
    if not isinstance(values, list):
        values = (doubles(values) if values.dtype.kind == "f" else values).tolist()
    return [_text(value) for value in values]


def _text(value: Any) -> str:
    if isinstance(value, float):
        return "" if value != value else float.__repr__(value).removesuffix(".0")
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return "" if value is None else str(value)


def _sample(count: int) -> Any:
    if count <= 2 * _TOP_ROWS:
        return None
    starts = np.linspace(_TOP_ROWS, count, _STRETCHES, endpoint=False).astype(np.intp)
    stretches = starts[:, None] + np.arange(_TOP_ROWS // _STRETCHES)
    return np.append(np.arange(_TOP_ROWS), stretches)


class Question:
    """A table with the caller's arguments. Values that are given in place of a name are further
    columns."""

    def __init__(self, grid: Grid, reading: Reading) -> None:
        self.grid, self.reading = grid, reading
        self.given: dict[str, Any] = {}
        self.ends = [
            None if label is None else grid.position(argument, label)
            for argument, label in zip(
                ("source_column", "target_column"), reading.end_columns, strict=True
            )
        ]
        self.weight, self.cost = (
            self._column("weight", reading.weight),
            self._column("cost", reading.cost),
        )

    def _column(self, argument: str, given: Any) -> int | None:
        grid = self.grid
        if given is None or given is Weight.UNNAMED:
            return None
        if callable(given):
            raise wrong_type(f"beside a table, {argument}", "a column's name or its values", given)
        if is_name(given):
            if given == "weight" and argument == "weight":
                return grid.find(given)
            return grid.position(argument, 2 if given == "weight" and not grid.has_names else given)
        if getattr(given, "ndim", None) == 2:
            raise ValueError(
                f"{argument} may be a matrix only beside a sparse one, such as "
                "scipy.sparse.csr_array(graph)"
            )
        self.given[argument] = one_for_each(argument, grid.given_column(argument, given), len(grid))
        return len(grid.labels) + len(self.given) - 1

    def values(self, at: int) -> Any:
        beyond = at - len(self.grid.labels)
        return self.grid.values(at) if beyond < 0 else list(self.given.values())[beyond]

    def name(self, at: int) -> str:
        return [*map(repr, self.grid.labels), *self.given][at]

    def sheet(self, rows: Any = None) -> Sheet:
        grid, header = self.grid, self.grid.header()
        columns = [grid.cells(at, rows) for at in range(len(grid.labels))]
        data = columns[grid.level_count :]
        if len(grid) and all(is_truth(column[0]) for column in data):
            # An adjacency matrix.
            columns[grid.level_count :] = [[int(bool(cell)) for cell in column] for column in data]
        for values in self.given.values():
            columns.append(values if rows is None else [values[row] for row in rows])
        if header is not None:
            header += [{"weight": "edge length", "cost": "edge cost"}[name] for name in self.given]
        texts = [texts_of(column) for column in columns]
        if len(grid) == len(texts):
            # The reader passes over a blank row, and a triangle has one.
            for row in range(len(grid)):
                if not any(column[row] for column in texts):
                    texts[0][row] = "NA"
        return Sheet(header, texts, [repr(label) for label in grid.labels])

    @contextmanager
    def _settings(self) -> Iterator[list[tuple[str, str]]]:
        reading = self.reading
        names = ("source_column", "target_column", "weight_column", "cost_column")
        columns = zip(names, (*self.ends, self.weight, self.cost), strict=True)
        settings: dict[str, Any] = {name: at + 1 for name, at in columns if at is not None}
        settings |= {
            "unweighted": reading.weight is None and not reading.lengths_from_coordinates,
            "strengths": reading.strengths,
            "round_weights": reading.round_weights,
            "degrees": self.grid.degrees if reading.degrees is None else reading.degrees,
            "lengths_from_coordinates": reading.lengths_from_coordinates,
            "twin_links": reading.twin_links,
            **reading.table_options,
        }
        if not is_a_frame(settings.get("nodes")):
            yield settings_of(settings)
            return
        nodes = grid_of(settings["nodes"])
        if reading.degrees is None and self.grid.degrees is None:
            settings["degrees"] = nodes.degrees
        with tempfile.TemporaryDirectory() as folder:
            settings["nodes"] = _written(nodes, Path(folder, "nodes.csv"))
            yield settings_of(settings)

    def plain_columns(self) -> "_native._Plain | None":
        """What a sample says the columns are, if each row is one edge as it stands."""
        with self._settings() as settings:
            sheet = self.sheet(_sample(len(self.grid)))
            return _native.plain_columns(sheet, bool(self.reading.directed), settings)

    def read(self) -> tuple[Sheet, "_native._Table"]:
        sheet, directed = self.sheet(), bool(self.reading.directed)
        with self._settings() as settings:
            return sheet, wait_for(lambda _: _native.read_table(sheet, directed, settings))[0]


def _written(nodes: Grid, path: Path) -> Path:
    """An index that only numbers the rows may still be what the edges call their ends."""
    header, columns, _ = Question(nodes, Reading()).sheet()
    if header is not None and nodes.index is not None and not nodes.level_count:
        header, columns = [*header, "index"], [*columns, texts_of(nodes.index.tolist())]
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        csv.writer(file).writerows([*([header] if header else []), *zip(*columns, strict=True)])
    return path


def ends_by_name(grid: Grid, argument: str, others: Sequence[int] = ()) -> tuple[int, int]:
    """The columns that the header names, or else the first two, as in a side file."""
    levels, columns = range(grid.level_count), range(grid.level_count, len(grid.labels))
    free = [at for at in (*columns, *levels) if at not in others]
    if grid.level_count > 1:
        free.sort()
    if len(free) < 2:
        raise ValueError(f"{argument}: a table needs two columns of ends, but has {grid.labels}")
    header = grid.header()
    if header is not None:
        sheet = Sheet([header[at] for at in free], [], [])
        try:
            found = _native.plain_columns(sheet, False, [("format", "csv"), ("unweighted", "true")])
        except ValueError:
            found = None
        if found is not None:
            return free[found["ends"][0]], free[found["ends"][1]]
    return free[0], free[1]
