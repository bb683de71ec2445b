"""Runs spanlab and other tools on the same graphs, and prints a Markdown table.

Usage: compare.py SPANLAB FOLDER [ALGORITHM...], with the Python that `make peers` sets up.

Each time is the construction alone, and spanlab verifies each spanner. Sizes and times are means
over the runs, each of which has a graph and a seed of its own.
"""

import importlib
import json
import subprocess
import sys
import sysconfig
import time
from collections.abc import Callable
from pathlib import Path
from statistics import mean, stdev
from typing import Any, NamedTuple

import networkx as nx

SOURCES = Path(__file__).parent


class Workload(NamedTuple):
    algorithm: str
    vertices: int
    edges: int
    stretch: float = 3
    weights: str = "1..100"
    directed: bool = False
    runs: int = 3


class Run(NamedTuple):
    seconds: float
    edge_list: str


# Each graph is dense enough for its algorithm to drop many edges.
WORKLOADS = [
    Workload("greedy", 1_200, 24_000),
    Workload("baswana-sen", 2_000, 1_000_000, runs=2),
    Workload("elkin-neiman", 400, 32_000, weights="unit", runs=30),
    Workload("elkin-neiman", 500, 15_000, stretch=5, weights="unit", runs=30),
    Workload("kortsarz-peleg", 80, 1_600, stretch=2, weights="unit", runs=5),
    Workload("berman", 100, 2_500, stretch=2, runs=5),
    Workload("berman", 100, 5_000, stretch=2, directed=True, runs=5),
    Workload("metric-backbone", 5_000, 100_000, stretch=1, runs=1),
]


def output_of(*command: object, given: str = "") -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, input=given, stdout=subprocess.PIPE, text=True, check=True).stdout


def compile_drivers(folder: Path) -> None:
    prefix, libraries = Path(sys.prefix), Path(sysconfig.get_path("platlib")).parents[1]
    ogdf = [f"-I{prefix}/include", f"-I{prefix}/include/ogdf-release", f"-L{libraries}"]
    ogdf += ["-std=c++17", "-DNDEBUG", f"-Wl,-rpath,{libraries}", "-lOGDF", "-lCOIN"]
    igraph = output_of("pkg-config", "--cflags", "--libs", "igraph").split()
    output_of("c++", "-O3", SOURCES / "ogdf.cpp", "-o", folder / "ogdf", *ogdf)
    output_of("cc", "-O3", SOURCES / "igraph.c", "-o", folder / "igraph", *igraph)


def run_driver(edge_list: str, *command: object) -> Run:
    seconds, kept = output_of(*command, given=edge_list).split("\n", 1)
    return Run(float(seconds), kept)


def run_networkx(graph_file: Path) -> Run:
    graph = nx.read_weighted_edgelist(graph_file, nodetype=int)
    start = time.perf_counter()
    spanner = nx.spanner(graph, 3, weight="weight", seed=1)
    return Run(time.perf_counter() - start, "".join(f"{u} {v}\n" for u, v in spanner.edges))


def run_distanceclosure(graph_file: Path) -> Run:
    graph = nx.read_weighted_edgelist(graph_file, nodetype=int)
    metric_backbone = importlib.import_module("distanceclosure").metric_backbone
    start = time.perf_counter()
    backbone = metric_backbone(graph)
    return Run(time.perf_counter() - start, "".join(f"{u} {v}\n" for u, v in backbone.edges))


def ask(spanlab: str, *words: object, given: str = "") -> dict[str, Any]:
    answer: dict[str, Any] = json.loads(output_of(spanlab, "--json", "-q", *words, given=given))
    return answer


def measure(spanlab: str, folder: Path, work: Workload, seed: int) -> dict[str, tuple[int, float]]:
    """Each tool's size and seconds on one graph."""
    algorithm, n, graph = work.algorithm, work.vertices, folder / "graph.txt"
    direction = ["--directed"] if work.directed else []
    problem = [*direction, "--stretch", f"{work.stretch}x"]
    density = work.edges / (n * (n - 1)) * (1 if work.directed else 2)
    model = ["erdos-renyi", "-n", n, "-p", f"p={density}", "--weights", work.weights, *direction]
    ask(spanlab, "generate", *model, "--seed", seed, "-o", graph)
    lines = graph.read_text().splitlines(keepends=True)
    edge_list = "".join(line for line in lines if not line.startswith("#"))

    def run_spanlab() -> Run:
        built = ask(spanlab, "build", graph, "-a", algorithm, *problem, "--seed", seed)
        return Run(built["seconds"], "".join(f"{u} {v}\n" for u, v, _ in built["edges"]))

    def run_ogdf() -> Run:
        kind = ["directed" if work.directed else "undirected"]
        kind.append("unweighted" if work.weights == "unit" else "weighted")
        return run_driver(edge_list, folder / "ogdf", algorithm, n, work.stretch, seed, *kind)

    def verified(run: Run) -> tuple[int, float]:
        facts = ask(spanlab, "verify", graph, "-", *problem, given=run.edge_list)
        return facts["size"], run.seconds

    tools: dict[str, Callable[[], Run]] = {"spanlab": run_spanlab, "OGDF": run_ogdf}
    if algorithm == "baswana-sen":
        tools["igraph"] = lambda: run_driver(edge_list, folder / "igraph", n)
        tools["NetworkX"] = lambda: run_networkx(graph)
    if algorithm == "metric-backbone":
        tools = {"spanlab": run_spanlab, "distanceclosure": lambda: run_distanceclosure(graph)}
    return {name: verified(tool()) for name, tool in tools.items()}


def compare(spanlab: str, folder: Path, work: Workload) -> None:
    runs = [measure(spanlab, folder, work, seed) for seed in range(1, work.runs + 1)]
    title = f"{work.algorithm} {work.stretch}x, n = {work.vertices}, m ≈ {work.edges}"
    title += f", {'directed, ' if work.directed else ''}{work.weights}"
    own_seconds = mean(run["spanlab"][1] for run in runs)
    for name in runs[0]:
        sizes, seconds = [run[name][0] for run in runs], mean(run[name][1] for run in runs)
        size = f"{mean(sizes):.0f}"
        size += f" ± {stdev(sizes) / len(sizes) ** 0.5:.0f}" if len(sizes) > 1 else ""
        shown = f"{seconds:.0f}" if seconds >= 100 else f"{seconds:.2g}"
        cells = [title, work.runs, name, size, shown, f"{seconds / own_seconds:.0f}"]
        print("|", " | ".join(map(str, cells)), "|", flush=True)


def main() -> None:
    spanlab, folder, chosen = sys.argv[1], Path(sys.argv[2]), sys.argv[3:]
    folder.mkdir(parents=True, exist_ok=True)
    compile_drivers(folder)
    print("| Work | Runs | Tool | Edges kept | Seconds | Times spanlab's |\n" + "|---" * 6 + "|")
    for work in WORKLOADS:
        if not chosen or work.algorithm in chosen:
            compare(spanlab, folder, work)


if __name__ == "__main__":
    main()
