//! Each model against its definition and its known laws.

use std::collections::BTreeSet;

use spanlab_generators::{Generated, MODELS, Model, Weights, generate};
use spanlab_graph::Direction::{self, Directed, Undirected};
use spanlab_graph::{Graph, ShortestPaths, Vertex};

/// A first draw, not conditioned on being connected.
fn draw(name: &str, set: &[(&str, f64)], n: usize, direction: Direction, seed: u64) -> Generated {
    let model = Model::from_name(name, set).unwrap().allow_disconnected(true);
    generate(&model, n, direction, Weights::Unit, seed).unwrap()
}

fn ends(graph: &Graph) -> impl Iterator<Item = (usize, usize)> {
    graph.edges().map(|edge| graph.ends(edge)).map(|(u, v)| (u.index(), v.index()))
}

fn share_of_degree(graph: &Graph, degree: usize) -> f64 {
    let count = graph.vertices().filter(|&vertex| graph.degree(vertex) == degree).count();
    count as f64 / graph.vertex_count() as f64
}

/// Whether a share measured on `trials` trials is within five standard deviations of `p`.
#[track_caller]
fn assert_share(share: f64, p: f64, trials: usize) {
    let deviation = (p * (1.0 - p) / trials as f64).sqrt();
    assert!((share - p).abs() <= 5.0 * deviation, "measured {share}, expected {p}");
}

fn all_reach_all(graph: &Graph) -> bool {
    let mut paths = ShortestPaths::new(graph.vertex_count());
    graph.vertices().all(|source| {
        paths.run(graph, source);
        paths.settled().len() == graph.vertex_count()
    })
}

#[test]
fn every_model_is_connected_by_default_and_redrawn_when_needed() {
    let mut redrawn = 0;
    for info in MODELS {
        for (&direction, n) in info.directions.iter().flat_map(|d| (7..50).map(move |n| (d, n))) {
            let made = generate(&Model::new(info), n, direction, Weights::Unit, n as u64).unwrap();
            assert_eq!((made.graph.vertex_count(), made.graph.direction()), (n, direction));
            assert!(all_reach_all(&made.graph), "{} on {n} vertices", info.name);
            redrawn += made.tries - 1;
        }
    }
    assert!(redrawn > 10);
}

#[test]
fn tiny_graphs_exist_where_the_model_does() {
    for name in ["ER", "GE", "grid", "one-way-grid"] {
        for n in 0..4 {
            let model = Model::from_name(name, &[]).unwrap();
            assert!(all_reach_all(&generate(&model, n, Directed, Weights::Unit, 1).unwrap().graph));
        }
    }
}

#[test]
fn erdos_renyi_gives_each_pair_the_same_chance() {
    for direction in [Undirected, Directed] {
        let (mut counts, trials) = ([[0; 6]; 6], 4000);
        for seed in 0..trials {
            let graph = draw("ER", &[("p", 0.3)], 6, direction, seed as u64).graph;
            ends(&graph).for_each(|(u, v)| counts[u][v] += 1);
        }
        for (u, v) in (0..36).map(|pair| (pair / 6, pair % 6)) {
            let p = if u < v || u > v && direction == Directed { 0.3 } else { 0.0 };
            assert_share(f64::from(counts[u][v]) / trials as f64, p, trials);
        }
    }
}

#[test]
fn erdos_renyi_has_poisson_degrees_around_two_ln_n() {
    let n = 20_000;
    let (graph, mean) = (draw("ER", &[], n, Directed, 1).graph, 2.0 * (n as f64).ln());
    for degree in 10..30 {
        let poisson = (1..=degree).fold((-mean).exp(), |p, k| p * mean / k as f64);
        assert_share(share_of_degree(&graph, degree), poisson, n);
    }
}

#[test]
fn extreme_parameters_give_empty_and_complete_graphs() {
    for (name, key, value, edges) in [
        ("ER", "p", 0.0, 0),
        ("ER", "p", -0.0, 0),
        ("ER", "p", 1e-300, 0),
        ("ER", "p", 1.0, 36),
        ("GE", "r", 0.0, 0),
        ("GE", "r", f64::MAX, 36),
        ("WS", "k", 8.0, 36),
    ] {
        assert_eq!(draw(name, &[(key, value)], 9, Undirected, 1).graph.edge_count(), edges);
        assert_eq!(draw(name, &[(key, value)], 9, Directed, 1).graph.edge_count(), 2 * edges);
    }
}

#[test]
fn watts_strogatz_rewires_a_share_p_to_uniform_ends() {
    let n = 20_000;
    for (direction, m) in [(Undirected, 3 * n), (Directed, 6 * n)] {
        let graph = draw("WS", &[], n, direction, 2).graph;
        let spans = ends(&graph).map(|(u, v)| u.abs_diff(v).min(n - u.abs_diff(v)));
        let rewired: Vec<usize> = spans.filter(|&span| span > 3).collect();
        assert_share(rewired.len() as f64 / m as f64, 0.2, m);
        let far = rewired.iter().filter(|&&span| span > n / 4).count();
        assert_share(far as f64 / rewired.len() as f64, 0.5, rewired.len());
        // The least degree needs three ring edges lost and no rewired edge gained.
        assert_share(share_of_degree(&graph, 3), 0.008 * (-0.6f64).exp(), n);
        assert!(graph.vertices().all(|vertex| graph.degree(vertex) >= 3));
    }
}

#[test]
fn dense_graphs_lose_no_edge_to_a_repeat() {
    for (n, size) in (2..20).flat_map(|n| (1..n).map(move |size| (n, size))) {
        for (direction, ways) in [(Undirected, 1), (Directed, 2)] {
            let graph = draw("BA", &[("m", size as f64)], n, direction, 3).graph;
            assert_eq!(graph.edge_count(), ways * size * (n - size));
            if size % 2 == 0 {
                let graph = draw("WS", &[("k", size as f64), ("p", 0.7)], n, direction, 3).graph;
                assert_eq!(graph.edge_count(), ways * n * size / 2);
            }
        }
    }
}

#[test]
fn barabasi_albert_attaches_in_proportion_to_degree() {
    // After three vertices the graph is a path, whose middle has half of all degree.
    let trials = 4000;
    let joins_middle = (0..trials).filter(|&seed| {
        let graph = draw("BA", &[("m", 1.0)], 4, Undirected, seed as u64).graph;
        graph.vertices().any(|vertex| graph.degree(vertex) == 3)
    });
    assert_share(joins_middle.count() as f64 / trials as f64, 0.5, trials);
}

#[test]
fn barabasi_albert_has_a_cubic_degree_law() {
    let (n, m) = (30_000, 5);
    let graph = draw("BA", &[], n, Undirected, 4).graph;
    for k in m..40 {
        let law = (2 * m * (m + 1)) as f64 / (k * (k + 1) * (k + 2)) as f64;
        assert_share(share_of_degree(&graph, k), law, n);
    }
}

#[test]
fn geometric_graphs_join_exactly_the_close_points() {
    let n = 300;
    for r in [0.01, 0.1, 0.25, 0.6] {
        for (direction, longest) in [(Undirected, r), (Directed, 1.5 * r)] {
            let made = draw("GE", &[("r", r)], n, direction, 5);
            let points = made.coordinates.unwrap();
            for u in made.graph.vertices() {
                let (mut farthest_joined, mut nearest_apart) = (0.0, f64::MAX);
                for v in made.graph.vertices().filter(|&v| v != u) {
                    let gap = (points[u][0] - points[v][0]).hypot(points[u][1] - points[v][1]);
                    match made.graph.edge_between(u, v) {
                        Some(_) => farthest_joined = gap.max(farthest_joined),
                        None => nearest_apart = gap.min(nearest_apart),
                    }
                }
                assert!(farthest_joined <= longest && nearest_apart > farthest_joined.max(r));
            }
        }
    }
}

#[test]
fn geometric_points_are_uniform_and_reach_about_two_ln_n_others() {
    let n = 20_000;
    let made = draw("GE", &[], n, Undirected, 6);
    let mut cells = [0; 16];
    for [x, y] in made.coordinates.unwrap() {
        cells[4 * (4.0 * x) as usize + (4.0 * y) as usize] += 1;
    }
    cells.iter().for_each(|&count| assert_share(f64::from(count) / n as f64, 1.0 / 16.0, n));
    let mean_degree = 2.0 * made.graph.edge_count() as f64 / n as f64;
    assert!((0.97..1.0).contains(&(mean_degree / (2.0 * (n as f64).ln()))));
}

#[test]
fn grids_of_every_shape_join_neighbours_and_one_way_grids_are_strongly_connected() {
    for (n, columns) in (1..45).flat_map(|n| (1..9).map(move |columns| (n, columns))) {
        let set = [("columns", f64::from(columns))];
        let grid = draw("grid", &set, n, Undirected, 0);
        let at = grid.coordinates.unwrap();
        let pairs = (0..n).flat_map(|v| (0..v).map(move |u| (u, v)));
        let neighbours: BTreeSet<_> = pairs
            .filter(|&(u, v)| (at[u][0] - at[v][0]).abs() + (at[u][1] - at[v][1]).abs() == 1.0)
            .collect();
        assert_eq!(ends(&grid.graph).collect::<BTreeSet<_>>(), neighbours);
        assert_eq!(draw("grid", &set, n, Directed, 0).graph.edge_count(), 2 * neighbours.len());

        let one_way = draw("one-way-grid", &set, n, Directed, 0).graph;
        let streets: BTreeSet<_> = ends(&one_way).map(|(u, v)| (u.min(v), u.max(v))).collect();
        assert_eq!(streets, neighbours);
        assert!(all_reach_all(&one_way), "{n} vertices in {columns} columns");
    }
}

#[test]
fn one_way_streets_alternate() {
    let graph = draw("one-way-grid", &[], 36, Directed, 0).graph;
    assert_eq!(graph.edge_count(), 60);
    for line in 0..6 {
        let has = |u, v| graph.edge_between(Vertex(u), Vertex(v)).is_some();
        assert_eq!(
            (has(6 * line, 6 * line + 1), has(line, line + 6)),
            (line % 2 == 0, line % 2 == 1)
        );
    }
}

/// A change here changes every experiment's instances.
#[test]
fn a_seed_gives_the_same_graph_on_every_machine() {
    let fingerprints: Vec<u32> = ["ER", "WS", "BA", "GE"]
        .into_iter()
        .flat_map(|name| [(name, Undirected, "1..10"), (name, Directed, "log-uniform")])
        .map(|(name, direction, weights)| {
            let model = Model::from_name(name, &[]).unwrap();
            let graph =
                generate(&model, 200, direction, weights.parse().unwrap(), 1).unwrap().graph;
            let numbers = graph.edges().flat_map(|edge| {
                let (u, v) = graph.ends(edge);
                [u.0, v.0, graph.weight(edge) as u32]
            });
            numbers.fold(0u32, |hash, number| hash.wrapping_mul(31).wrapping_add(number))
        })
        .collect();
    assert_eq!(
        fingerprints,
        [
            3462768271, 3542727586, 840755466, 4188833104, 1641849785, 3352889005, 620810636,
            3987869536
        ]
    );
}

#[test]
fn every_name_finds_its_own_model() {
    for info in MODELS {
        for name in info.aliases.iter().chain([&info.name]) {
            assert_eq!(Model::from_name(&name.to_uppercase(), &[]).unwrap().to_string(), info.name);
        }
    }
    let model = Model::from_name("ws", &[("p", 0.5), ("K", 4.0)]).unwrap();
    assert_eq!(model.to_string(), "watts-strogatz k=4 p=0.5");
}
