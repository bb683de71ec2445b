"""A spanner of an OSMnx export opens there as a street network."""

import itertools

import networkx as nx
import osmnx as ox
import pytest
from shapely import LineString


def streets():
    """A grid with diagonals and one-way streets, and a bent road beside a straight one."""
    graph = nx.MultiDiGraph(crs="epsg:4326", simplified=True)
    cells = list(itertools.product(range(5), range(5)))
    ids = {cell: 4_000_000_000 + index for index, cell in enumerate(cells)}
    for (column, row), node in ids.items():
        graph.add_node(node, x=-9.1 + column / 900, y=38.7 + row / 1000, street_count=4)
    for way, (a, b) in enumerate(itertools.combinations(cells, 2)):
        if max(abs(a[0] - b[0]), abs(a[1] - b[1])) == 1:
            data = {"osmid": [way, way + 1], "name": f"Rua {way} & São", "oneway": way % 7 == 0}
            graph.add_edge(ids[a], ids[b], **data, reversed=False)
            if not data["oneway"]:
                graph.add_edge(ids[b], ids[a], **data, reversed=True)
    graph = ox.distance.add_edge_lengths(graph)
    bend = LineString([(-9.1, 38.7), (-9.1001, 38.7005), (-9.1, 38.701)])
    graph.add_edge(ids[0, 0], ids[0, 1], osmid=1, length=99.5, oneway=True, geometry=bend)
    return ox.project_graph(graph)


@pytest.mark.parametrize("flags", [[], ["--roundtrip"]])
def test_streets_keep_their_data_and_their_place(spanlab, flags):
    ox.save_graphml(streets(), "in.graphml")
    graph = ox.load_graphml("in.graphml")
    problem = ["--stretch", "1.5x", *flags]
    built = spanlab("build", "in.graphml", "-a", "local-search", "-o", "out.graphml", *problem)
    assert spanlab("verify", "in.graphml", "out.graphml", *problem)["size"] == built["size"]
    back = ox.load_graphml("out.graphml")

    assert back.number_of_edges() == built["size"] < spanlab("info", "in.graphml", *flags)["edges"]
    assert (back.is_directed(), back.graph["crs"]) == (bool(flags), graph.graph["crs"])
    assert dict(back.nodes(data=True)) == dict(graph.nodes(data=True))
    for u, v, data in back.edges(data=True):
        ways = [(u, v)] if flags else [(u, v), (v, u)]
        originals = [one for way in ways for one in graph.get_edge_data(*way, default={}).values()]
        assert any(one.items() <= data.items() for one in originals)
    _, edges = ox.graph_to_gdfs(back)
    assert edges["length"].sum() == pytest.approx(built["weight"])
    assert edges.crs.is_projected and 99.5 in edges["length"].values
