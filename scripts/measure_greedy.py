"""Times greedy, verifying and pruning on large graphs, beside an earlier release.

Usage: measure_greedy.py SPANLAB EARLIER FOLDER [random] [neighbours] [huge]

Each time is that of the step alone, without reading the graph, from the least of three runs.
The two programs must keep the same edges.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np

NEIGHBOURS, DIMENSIONS, POINTS = 15, 32, 88_000
RUNS = range(3)


def run(*words: object) -> tuple[dict[str, Any], float, int]:
    """The JSON of a command, its seconds, and its peak memory in MB."""
    start = time.perf_counter()
    with subprocess.Popen([*map(str, words), "--json", "-q"], stdout=subprocess.PIPE) as child:
        assert child.stdout
        text = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"{words} failed: {text[:300]!r}")
    return json.loads(text), seconds, usage.ru_maxrss // 1000


def write_neighbours(path: Path) -> None:
    points = np.random.default_rng(1).standard_normal((POINTS, DIMENSIONS), dtype=np.float32)
    halves = (points**2).sum(axis=1) / 2
    edges: set[tuple[int, int]] = set()
    for first in range(0, POINTS, 100):
        # These order the other points by distance. A sample gives a bound that a few hundred pass.
        scores = halves - points[first : first + 100] @ points.T
        bounds = np.partition(scores[:, :8000], NEIGHBOURS, axis=1)[:, NEIGHBOURS]
        for u, row, bound in zip(range(first, POINTS), scores, bounds, strict=False):
            near = np.flatnonzero(row <= bound)
            nearest = near[np.argsort(row[near])[: NEIGHBOURS + 1]].tolist()
            edges.update((min(u, v), max(u, v)) for v in nearest if v != u)
    ends = np.array(sorted(edges))
    lengths = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    np.savetxt(path, np.column_stack([ends, lengths]), fmt="%d %d %.6f")


def write_random(spanlab: str, path: Path, vertices: int) -> None:
    model = ["erdos-renyi", "-n", vertices, "-p", f"p={20 / vertices:f}", "--weights", "1..1000"]
    run(spanlab, "generate", *model, "--allow-disconnected", "--seed", 1, "-o", path)


def steps(spanlab: str, graph: Path) -> tuple[Any, dict[str, float]]:
    """Greedy's edges, and the seconds of each step."""
    kept, problem = graph.with_suffix(".kept.txt"), [graph, "--stretch", "3x"]
    greedy = [spanlab, "build", *problem, "-a", "greedy"]
    built = min((run(*greedy, "-o", kept)[0] for _ in RUNS), key=lambda own: own["seconds"])
    reading = min(run(spanlab, "info", graph)[1] for _ in RUNS)
    verifying = min(run(spanlab, "verify", *problem, kept)[1] for _ in RUNS) - reading
    pruning = min(run(*greedy, "--prune")[0]["seconds"] for _ in RUNS) - built["seconds"]
    return built["edges"], {"Greedy": built["seconds"], "Verifying": verifying, "Pruning": pruning}


def compare(spanlab: str, earlier: str, graph: Path) -> None:
    (edges, now), (earlier_edges, then) = steps(spanlab, graph), steps(earlier, graph)
    if edges != earlier_edges:
        sys.exit(f"{graph}: the two programs keep different edges")
    size = run(spanlab, "info", graph)[0]["edges"]
    for step, seconds in now.items():
        cells = (
            f"{graph.stem} | {size:,} | {len(edges):,} | {step} | {seconds:.2f} | {then[step]:.2f}"
        )
        print(f"| {cells} | {then[step] / seconds:.1f} |", flush=True)


def main() -> None:
    spanlab, earlier, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])
    folder.mkdir(parents=True, exist_ok=True)
    print("| Graph | m | Kept | Step | Seconds | Earlier | Times as fast |\n" + "|---" * 7 + "|")
    for name in sys.argv[4:] or ["random", "neighbours", "huge"]:
        graph = folder / f"{name}.txt"
        if not graph.exists() and name == "neighbours":
            write_neighbours(graph)
        elif not graph.exists():
            write_random(spanlab, graph, 1_000_000 if name == "huge" else 100_000)
        if name == "huge":
            built, seconds, memory = run(spanlab, "build", graph, "--stretch=3x", "-a", "greedy")
            print(
                f"\nTen million edges: greedy keeps {built['size']:,} in {built['seconds']:.0f} s."
            )
            print(f"With reading and verifying that takes {seconds:.0f} s and {memory:,} MB.")
        else:
            compare(spanlab, earlier, graph)


if __name__ == "__main__":
    main()
