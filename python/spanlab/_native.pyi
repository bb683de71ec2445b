from collections.abc import Sequence
from typing import TypeAlias, TypedDict, final

from ._arguments import Effort
from ._kinds.sheets import Sheet
from ._problem import Posed, Rows
from ._tradeoff import Tracing

_Told: TypeAlias = tuple[str, list[str]]
_Found: TypeAlias = tuple[_Told, tuple[bytes, bytes], tuple[bytes, bytes, bytes | list[str]] | None]
_Packed: TypeAlias = tuple[bytes, str]

class _Listed(TypedDict):
    packed: _Packed
    order: list[int]

@final
class _LoadedPoints(TypedDict):
    points: _Listed
    names: list[str]
    notes: list[str]

@final
class _Loaded(TypedDict):
    lengths: list[str]
    costs: list[str] | None
    coordinates: list[list[float]] | None
    degrees: bool | None
    zones: list[int]
    terminals: list[tuple[int, int]] | None
    groups: list[list[int]] | None
    notes: list[str]

class _Plain(TypedDict):
    ends: tuple[int, int]
    weight: int | None
    are_ends_guessed: bool
    notes: list[str]

class _Table(TypedDict):
    kind: str
    names: list[str]
    tails: bytes
    heads: bytes
    rows: bytes
    lengths: bytes | list[str]
    costs: bytes | list[str] | None
    points: _Listed | None
    coordinates: list[list[float]] | None
    degrees: bool | None
    has_rounded_lengths: bool
    notes: list[str]

@final
class Watch:
    def stop(self) -> bool: ...
    def standing(self) -> tuple[float | None, float | None, float | None] | None: ...

def build(
    posed: Posed,
    algorithm: str | None,
    parameters: list[tuple[str, str]],
    extras: tuple[bool, bool | str, bool | str],
    effort: Effort,
    watch: Watch,
) -> _Found: ...
def exact(
    posed: Posed,
    solver: tuple[str, bool, list[str], str | None],
    detours: bool | str,
    effort: Effort,
    watch: Watch,
) -> _Found: ...
def check(posed: Posed, certificate: str) -> _Told: ...
def export(posed: Posed, model: str, path: str, watch: Watch) -> _Told: ...
def compare(posed: Posed, effort: Effort, watch: Watch) -> _Told: ...
def verify(
    posed: Posed, spanner: Rows, levels: Sequence[int], detours: bool | str, watch: Watch
) -> _Told: ...
def tradeoff(
    posed: Posed, tracing: Tracing, effort: Effort, watch: Watch
) -> tuple[_Told, list[tuple[_Found, _Found | None]]]: ...
def draw_tradeoff(facts: str, path: str) -> None: ...
def place_columns(names: list[str], places: int) -> tuple[list[list[int]], bool] | None: ...
def snap(
    nodes: list[tuple[int, tuple[float, float], str]],
    places: list[tuple[float, float]],
    degrees: bool,
) -> tuple[list[int], str | None]: ...
def draw(
    posed: Posed,
    spanner: Rows,
    levels: Sequence[int],
    places: tuple[list[tuple[float, float]], bool | None] | None,
    lines: list[list[tuple[float, float]]],
    path: str,
) -> None: ...
def read(
    path: str, directed: bool, settings: list[tuple[str, str]], points: bool, json: str
) -> _Loaded | _LoadedPoints: ...
def check_points(points: _Packed) -> None: ...
def plain_columns(
    sheet: Sheet, directed: bool, settings: list[tuple[str, str]]
) -> _Plain | None: ...
def read_table(sheet: Sheet, directed: bool, settings: list[tuple[str, str]]) -> _Table: ...
def likeliest_weights(names: list[str]) -> int | None: ...
def axes(names: list[str]) -> list[tuple[int, int, bool]]: ...
def look_like_degrees(points: list[tuple[float, float]]) -> bool: ...
def is_geographic(crs: str) -> bool | None: ...
def distances(
    points: list[tuple[float, float, float]], tails: bytes, heads: bytes, degrees: bool
) -> bytes: ...
def widen(singles: bytes) -> bytes: ...
def generate(words: list[str], json: str) -> _Loaded | _LoadedPoints: ...
def main(words: list[str], interpreter: str, arguments: list[str]) -> int: ...
def check_command(words: list[str]) -> None: ...
def options() -> list[tuple[str, str]]: ...
def algorithms() -> str: ...
def version() -> str: ...
