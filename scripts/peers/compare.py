"""Runs spanlab, OGDF, igraph and NetworkX on the same graphs, and prints a Markdown table.

Usage: compare.py SPANLAB FOLDER, with the Python that has ogdf-wheel and NetworkX.

Each time is the construction alone, and spanlab verifies each spanner.
"""

import json
import subprocess
import sys
import sysconfig
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

SOURCES = Path(__file__).parent


class Workload(NamedTuple):
    algorithm: str
    vertices: int
    edges: int


class Run(NamedTuple):
    seconds: float
    edge_list: str


# Baswana-Sen drops edges only where the degrees are well above the root of n.
WORKLOADS = [Workload("greedy", 1_200, 24_000), Workload("baswana-sen", 2_000, 1_000_000)]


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


def compare(spanlab: str, folder: Path, workload: Workload) -> None:
    def ask(*words: object, given: str = "") -> dict[str, Any]:
        answer: dict[str, Any] = json.loads(output_of(spanlab, "--json", *words, given=given))
        return answer

    def run_spanlab() -> Run:
        built = ask("build", graph, "-a", algorithm, "--stretch", "3x")
        return Run(built["seconds"], "".join(f"{u} {v}\n" for u, v, _ in built["edges"]))

    algorithm, n, m = workload
    graph, density = folder / f"{algorithm}.txt", f"p={2 * m / (n * (n - 1))}"
    made = ask("generate", "erdos-renyi", "-n", n, "-p", density, "--weights=1..100", "-o", graph)
    lines = graph.read_text().splitlines(keepends=True)
    edge_list = "".join(line for line in lines if not line.startswith("#"))
    tools: dict[str, Callable[[], Run]] = {
        "spanlab": run_spanlab,
        "OGDF": lambda: run_driver(edge_list, folder / "ogdf", algorithm, n),
    }
    if algorithm == "baswana-sen":
        tools["igraph"] = lambda: run_driver(edge_list, folder / "igraph", n)
        tools["NetworkX"] = lambda: run_networkx(graph)

    runs = {name: tool() for name, tool in tools.items()}
    for name, run in runs.items():
        size = ask("verify", graph, "-", "--stretch", "3x", given=run.edge_list)["size"]
        factor = run.seconds / runs["spanlab"].seconds
        work = f"{algorithm} 3x, n = {n}, m = {made['edges']}"
        print(f"| {work} | {name} | {size} | {run.seconds:.4f} | {factor:.0f} |", flush=True)


def main() -> None:
    spanlab, folder = sys.argv[1], Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    compile_drivers(folder)
    print("| Work | Tool | Edges kept | Seconds | Times spanlab's |\n|---|---|---|---|---|")
    for workload in WORKLOADS:
        compare(spanlab, folder, workload)


if __name__ == "__main__":
    main()
