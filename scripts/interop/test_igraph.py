"""A spanner of what igraph writes opens there with its names and data."""

import random
from pathlib import Path

import igraph
import pytest


def friends():
    random.seed(1)
    graph = igraph.Graph.Erdos_Renyi(n=25, m=100)
    graph["title"] = "Friends & <foes>"
    graph.vs["name"] = [f"Zoë_{index}" for index in range(25)]
    graph.vs["adult"] = [index % 3 == 0 for index in range(25)]
    graph.es["weight"] = [random.randrange(1, 99) / 4 for _ in range(100)]
    graph.es["since"] = [f'"{random.randrange(1990, 2020)}"' for _ in range(100)]
    return graph


@pytest.mark.parametrize("flags", [[], ["--strengths"]])
def test_names_and_attributes_come_back(sparsify, flags):
    graph = friends()
    graph.write_graphml("in.graphml")
    size = sparsify("in.graphml", "out.graphml", *flags)
    back = igraph.Graph.Read_GraphML("out.graphml")

    assert (back.ecount(), back["title"]) == (size, graph["title"])
    assert (back.vs["name"], back.vs["adult"]) == (graph.vs["name"], graph.vs["adult"])
    for edge in back.es:
        original = graph.es[graph.get_eid(*edge.tuple)]
        assert original.attributes().items() <= edge.attributes().items()


def test_terminals_may_be_given_by_name(spanlab):
    graph = friends()
    graph.write_graphml("in.graphml")
    Path("ends.txt").write_text("Zoë_3\nZoë_17\n")
    built = spanlab("exact", "in.graphml", "--terminals", "ends.txt", "--stretch", "1x")
    assert built["weight"] == graph.distances(3, 17, weights="weight")[0][0]


@pytest.mark.parametrize("kind", ["pajek", "lgl", "ncol", "gml"])
@pytest.mark.filterwarnings("ignore:.*boolean")
def test_its_other_formats_give_the_same_graph(spanlab, kind):
    graph = friends()
    graph.vs["name"] = [name.replace("ë", "e") for name in graph.vs["name"]]
    graph.write("graph", format=kind)
    read = spanlab("info", "graph")
    assert (read["vertices"], read["edges"]) == (25, 100)
    assert read["total_weight"] == sum(graph.es["weight"])
