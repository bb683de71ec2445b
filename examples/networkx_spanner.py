"""An algorithm of your own for a spanlab experiment: NetworkX's Baswana-Sen spanner.

Usage: networkx_spanner.py GRAPH STRETCH SEED

It reads lines `u v weight` and prints the edges to keep, one `u v` a line.
"""

import sys

import networkx as nx


def main() -> None:
    graph_file, stretch, seed = sys.argv[1:]
    graph = nx.read_weighted_edgelist(graph_file)
    spanner = nx.spanner(graph, float(stretch.removesuffix("x")), weight="weight", seed=int(seed))
    for u, v in spanner.edges:
        print(u, v)


if __name__ == "__main__":
    main()
