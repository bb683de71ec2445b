"""Coordinates, GeoDataFrames and zones, judged by GeoPandas, pyproj and NetworkX."""

import math
from pathlib import Path

import geopandas as gpd
import igraph
import networkx as nx
import pandas as pd
import pyproj
import pytest
from geopandas.testing import assert_geodataframe_equal
from judge import assert_spanner, greedy, noted
from shapely import LineString, MultiLineString, Point

import spanlab

TOWNS = {"a": (8.1, 50.0), "b": (9.2, 50.3), "c": (8.7, 51.4), "d": (8.6, 50.6)}
SPHERE = pyproj.Geod(a=6371.0088, b=6371.0088)


def km(u, v):
    return SPHERE.inv(*TOWNS[u], *TOWNS[v])[2]


def towns(*names):
    graph = nx.complete_graph(TOWNS)
    for town, place in TOWNS.items():
        graph.nodes[town].update(zip(names, place if len(names) == 2 else [place], strict=True))
    return graph


def roads():
    a, b, c, d = TOWNS.values()
    lines = [[a, b], [b, c], [a, (7.0, 51.0), c], [a, d], [c, d]]
    return gpd.GeoDataFrame(
        {"road": list("vwxyz")}, geometry=[*map(LineString, lines)], crs=4326, index=list("pqrst")
    )


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (towns("lon", "lat"), {}),
        (towns("Längengrad", "Breitengrad"), {}),
        (towns("pos"), {"degrees": True}),
        (igraph.Graph.from_networkx(towns("x", "y")), {"degrees": True}),
        (nx.Graph(towns("x", "y"), crs="epsg:4326"), {}),
        (nx.Graph(towns("x", "y"), crs=pyproj.CRS(4326)), {}),
        (
            nx.to_pandas_edgelist(towns("x", "y")),
            {"nodes": pd.DataFrame(TOWNS, index=["lon", "lat"]).T},
        ),
        (
            nx.to_pandas_edgelist(towns("x", "y")),
            {
                "nodes": gpd.GeoDataFrame(
                    geometry=[*map(Point, TOWNS.values())], index=[*TOWNS], crs=4326
                )
            },
        ),
    ],
)
def test_lengths_from_degrees_are_great_circles(graph, options):
    result = greedy(graph, lengths_from_coordinates=True, **options)
    assert result.weight == pytest.approx(sum(km(*edge) for edge in towns("pos").edges))
    assert spanlab.verify(graph, result.graph, 1, lengths_from_coordinates=True, **options)


def test_coordinates_are_pointed_out_and_so_are_degrees():
    graph = towns("x", "y")
    with pytest.warns(spanlab.Note, match="lengths_from_coordinates=True, with degrees=True"):
        assert greedy(graph).weight == 6
    with pytest.warns(spanlab.Note, match="look like degrees"):
        flat = greedy(graph, lengths_from_coordinates=True).weight
    assert flat == pytest.approx(sum(math.dist(TOWNS[u], TOWNS[v]) for u, v in graph.edges))
    assert noted(greedy, graph, lengths_from_coordinates=True, degrees=False)[1] == []


def test_coordinates_that_give_no_lengths_are_refused():
    graph = towns("lat", "lon")
    graph.nodes["c"]["lat"] = 120
    with pytest.raises(ValueError, match="'c'.*swapped"):
        greedy(graph, lengths_from_coordinates=True)
    graph.nodes["c"].clear()
    with pytest.raises(ValueError, match="'c' has no coordinates"):
        greedy(graph, lengths_from_coordinates=True)
    with pytest.raises(ValueError, match="no node has"):
        greedy(nx.path_graph(3), lengths_from_coordinates=True)
    with pytest.raises(ValueError, match="weight cannot be used with lengths_from"):
        greedy(graph, weight="km", lengths_from_coordinates=True)


def test_read_takes_the_same_options():
    nx.write_graphml(towns("x", "y"), "towns.graphml")
    network = spanlab.read("towns.graphml", lengths_from_coordinates=True, degrees=True)
    assert network.degrees
    assert all(own["weight"] == pytest.approx(km(u, v)) for u, v, own in network.edges)


def test_degrees_are_drawn_as_a_map():
    as_map, as_plane = (greedy(towns("x", "y"), degrees=d)._repr_svg_() for d in (True, False))
    assert as_map != as_plane and greedy(towns("lon", "lat"))._repr_svg_() == as_map


@pytest.mark.parametrize("crs", [4326, 25832])
def test_lines_meet_at_their_ends_and_come_back_as_rows(crs):
    lines = roads().to_crs(crs).rename_geometry("course")
    result = greedy(lines, 1)
    assert_geodataframe_equal(result.graph, lines.drop("r"))
    lengths = (
        result.graph.length if crs == 25832 else map(SPHERE.geometry_length, result.graph.course)
    )
    assert result.weight == pytest.approx(sum(lengths))
    assert spanlab.verify(lines, result.graph, 1)
    assert not spanlab.verify(lines, result.graph[1:], 1)
    assert not spanlab.verify(lines, lines.drop(["p", "q", "s", "t"]), 1)

    start, end = lines.course["r"].coords[0], Point(lines.course["r"].coords[-1])
    assert list(greedy(lines, terminals=[start, end]).graph.index) == ["s", "t"]


def test_a_column_or_a_series_gives_the_lengths_of_lines():
    lines = roads().assign(length=[9, 9, 1, 1, 1], minutes=[1, 1, 9, 1, 1])
    assert greedy(lines).graph.road.tolist() == list("vwxyz")
    assert greedy(lines[::-1], weight=lines.minutes).graph.road.tolist() == list("zywv")
    assert greedy(lines, lengths_from_coordinates=True).weight == greedy(roads()).weight


def test_rows_without_a_line_are_passed_over_and_areas_are_pointed_out():
    lines = roads()[["geometry"]]
    lines.loc["q", "geometry"] = None
    with pytest.warns(spanlab.Note, match="passed over 1 geometry"):
        assert list(greedy(lines).graph.index) == list("pst")
    assert spanlab.verify(lines, lines.assign(tier=1), 1, level="tier")
    with pytest.raises(ValueError, match="centroid"):
        greedy(roads().envelope)


def test_every_digit_of_a_place_counts():
    start, end = (0.1 + 0.2, 0.5), (1 / 30, 2.0)
    parts = MultiLineString([[start, end], [(5, 5), (6, 6)]])
    result = greedy(gpd.GeoSeries([parts, LineString([end, (5, 5)])]), terminals=[start, end])
    assert result.edges == [(start, end, 1)] and len(result.graph) == 1


@pytest.mark.parametrize("crs", [4326, 25832])
def test_points_give_straight_lines_in_their_own_system(crs):
    places = gpd.GeoDataFrame({"name": [*TOWNS]}, geometry=[*map(Point, TOWNS.values())], crs=4326)
    places = places.to_crs(crs)
    links = greedy(places, 1.2).graph
    assert isinstance(links, gpd.GeoDataFrame) and links.crs == places.crs and len(links) < 6
    at = places.set_index("name").geometry
    for link in links.itertuples():
        assert link.geometry == LineString([at[link.source], at[link.target]])
        length = km(link.source, link.target) if crs == 4326 else link.geometry.length
        assert link.weight == pytest.approx(length)
    assert spanlab.verify(places, links, 1.2)


def test_the_edges_of_osmnx_keep_their_meaning():
    graph, rows = nx.MultiDiGraph(), []
    streets = [
        ("a", "b", False),
        ("b", "c", True),
        ("c", "a", True),
        ("a", "d", False),
        ("d", "c", False),
    ]
    for osmid, (u, v, oneway) in enumerate([*streets, ("a", "b", True)]):
        for ends in [(u, v)] if oneway else [(u, v), (v, u)]:
            line = LineString([TOWNS[end] for end in ends])
            own = {"osmid": osmid, "oneway": oneway, "reversed": ends != (u, v)}
            own |= {"length": 1000 * km(u, v) + osmid, "geometry": line}
            ids = [ord(end) for end in ends]
            rows.append({"u": ids[0], "v": ids[1], "key": graph.add_edge(*ids, **own), **own})
    edges = gpd.GeoDataFrame(rows, crs=4326).set_index(["u", "v", "key"])

    result = greedy(edges, 2, directed=True)
    assert len(result.graph) == result.size
    assert_spanner(graph, graph.edge_subgraph(result.graph.index), 2, weight="length")
    assert result.weight == pytest.approx(result.graph["length"].sum())
    assert spanlab.verify(edges, edges, 1, directed=True)
    assert spanlab.verify(graph, result.graph, 2, weight="length")

    one_arc = edges.loc[[(97, 98, 0)]]
    for spanner in (one_arc, one_arc.assign(osmid=99)):
        assert spanlab.verify(edges, spanner, 1, directed=True, pairs=[(97, 98)])
        assert not spanlab.verify(edges, spanner, 9, directed=True, pairs=[(98, 97)])


def test_no_route_passes_through_a_zone():
    links = [(3, 1, 1), (1, 4, 1), (3, 4, 5), (2, 3, 1), (4, 2, 1)]
    Path("net.tntp").write_text(
        "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 4\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 5\n"
        "<END OF METADATA>\n~ init_node term_node capacity length free_flow_time ;\n"
        + "".join(f"{u} {v} 100 {length} 1 ;\n" for u, v, length in links)
    )
    network = spanlab.read("net.tntp", directed=True)
    assert network.zones == [1, 2]
    with pytest.warns(spanlab.Note, match="zones"):
        graph = network.to_networkx()
    for given in (network, graph):
        assert greedy(given, pairs=[(3, 4)]).edges == [(3, 4, 1)]
        assert not spanlab.verify(given, links[:2], 1, pairs=[(3, 4)])
    assert greedy(network).graph.zones == [1, 2]


def test_twin_lines_of_a_frame_both_count_when_edges_fail():
    lines = [LineString([(0, 0), (x, 50), (100, 0)]) for x in (40, 50, 60)]
    frame = gpd.GeoDataFrame(geometry=lines, crs=25832)
    assert spanlab.exact(frame, 2, failures=1).size == 2


def test_a_frame_is_drawn_along_its_lines(tmp_path):
    def drawn(bend):
        lines = [LineString([(0, 0), *bend, (100, 0)]), LineString([(100, 0), (100, 100)])]
        spanlab.build(gpd.GeoDataFrame(geometry=lines, crs=25832), 2).draw(tmp_path / "map.svg")
        return (tmp_path / "map.svg").read_text()

    assert drawn([(40, 30)]) != drawn([(60, 30)])


def test_a_lone_node_without_degrees_does_not_make_a_layout_the_lengths():
    graph = nx.Graph([("a", "b")])
    graph.add_node("a", lon=10.0, lat=50.0, pos=(200.0, 100.0))
    graph.add_node("b", lon=10.0, lat=51.0, pos=(203.0, 104.0))
    graph.add_node("lone", pos=(0.0, 0.0))
    assert spanlab.build(graph, 2, lengths_from_coordinates=True).weight == pytest.approx(111, 0.01)
