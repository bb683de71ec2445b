//! The micro-tree spanner: Algorithm 1, with Theorems 8 and 9.
//!
//! - Graphs: undirected, with any non-negative weights; singleton groups; all pairs.
//! - Stretch: 1 + ε, or 5/3 + ε in polynomial time.
//! - Size: O(n/ε²).
//! - Time: O(k + 1/ε) shortest-path searches, and either O(2^k·k²/ε) or O(k⁵) for the paths π_ij.
//! - Departures: γ is Hoogeveen's 5/3, not Zenklusen's 3/2. Line 11 looks for a weight above W. A
//!   micro-tree without a required vertex gets no forest and no paths, and one with a single one
//!   no path to itself, unless k = 1.

use spanlab_graph::{EdgeSet, Graph, Length, ShortestPaths, UNREACHABLE, Vertex};
use spanlab_problem::{Groups, Ratio, Stretch, Tours};

use crate::cluster_forest::add_cluster;
use crate::hoogeveen::Hoogeveen;
use crate::input::singletons;
use crate::partition::partition_into_micro_trees;
use crate::steiner::SteinerTree;
use crate::{GroupError, Walk, closure};

/// How the Hamiltonian paths through the required vertices are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hamiltonian {
    /// The shortest, for at most 20 groups (Theorem 8).
    HeldKarp,
    /// At most 5/3 times the shortest, in polynomial time (Theorem 9).
    Hoogeveen,
}

impl Hamiltonian {
    /// γ. The stretch is γ + ε.
    pub fn gamma(self) -> Ratio {
        match self {
            Self::HeldKarp => Ratio::ONE,
            Self::Hoogeveen => Ratio::new(5, 3).expect("5/3 is a fraction"),
        }
    }
}

/// A micro-tree spanner, and how it came about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MicrotreeSpanner {
    /// Its edges.
    pub edges: EdgeSet,
    /// h: the micro-trees that hold a required vertex. There are at most 8/ε + 1.
    pub micro_trees: usize,
    /// The paths π_ij.
    pub paths: usize,
    /// (h + 1)²(n − 1), from T, h forests, and h(h + 1)/2 paths of 2(n − 1) edges.
    pub size_bound: u64,
}

/// A spanner of stretch γ + ε.
pub fn microtree(
    graph: &Graph,
    groups: &Groups,
    epsilon: Ratio,
    hamiltonian: Hamiltonian,
) -> Result<EdgeSet, GroupError> {
    microtree_with_steps(graph, groups, epsilon, hamiltonian).map(|spanner| spanner.edges)
}

/// The spanner of [`microtree`], with the number of its parts.
pub fn microtree_with_steps(
    graph: &Graph,
    groups: &Groups,
    epsilon: Ratio,
    hamiltonian: Hamiltonian,
) -> Result<MicrotreeSpanner, GroupError> {
    let Skeleton { tree, micro_trees, paths } = Skeleton::new(graph, groups, epsilon, hamiltonian)?;
    let mut edges = EdgeSet::of(graph, tree.edges());
    edges.extend(paths.iter().flat_map(|path| path.walk.edges()).copied());
    micro_trees.iter().for_each(|centres| add_cluster(graph, centres, &mut edges));
    let (h, n) = (micro_trees.len() as u64, graph.vertex_count() as u64);
    let size_bound = (h + 1).pow(2).saturating_mul(n - 1);
    Ok(MicrotreeSpanner { edges, micro_trees: micro_trees.len(), paths: paths.len(), size_bound })
}

/// All of Algorithm 1 but the forests F_i.
pub(crate) struct Skeleton {
    pub tree: SteinerTree,
    /// The vertices of those micro-trees that hold a required one.
    pub micro_trees: Vec<Vec<Vertex>>,
    pub paths: Vec<Path>,
}

/// π_ij.
pub(crate) struct Path {
    /// i with r′_i, and j with r′_j.
    pub ends: [(usize, Vertex); 2],
    pub walk: Walk,
}

/// i and j, and a path of Ḡ from the micro-tree i to the micro-tree j.
type Order = ([usize; 2], Vec<usize>);

impl Skeleton {
    pub fn new(
        graph: &Graph,
        groups: &Groups,
        epsilon: Ratio,
        hamiltonian: Hamiltonian,
    ) -> Result<Self, GroupError> {
        let required = singletons(graph, groups)?;
        if epsilon == Ratio::ZERO {
            return Err(GroupError::ZeroEpsilon);
        }
        let tours =
            (hamiltonian == Hamiltonian::HeldKarp).then(|| Tours::new(groups)).transpose()?;
        let tree = SteinerTree::new(graph, &required);
        let limit = Stretch::multiplicative(epsilon).budget(graph, tree.weight(graph), 0) / 4;
        let with_stops = |vertices: Vec<Vertex>| {
            let stops = vertices.iter().filter_map(|vertex| required.binary_search(vertex).ok());
            let stops: Vec<usize> = stops.collect();
            (!stops.is_empty()).then_some((vertices, stops))
        };
        let (micro_trees, stops): (Vec<_>, Vec<_>) =
            partition_into_micro_trees(&tree, limit).into_iter().filter_map(with_stops).unzip();

        let search = &mut ShortestPaths::new(graph.vertex_count());
        let distances = closure::distances(graph, search, &required);
        let orders = match tours {
            _ if required.len() == 1 => vec![([0, 0], vec![0])],
            Some(tours) => shortest_orders(tours, &required, &distances, &stops),
            None => short_orders(&distances, &stops),
        };
        let vertices = |(_, order): &Order| order.iter().map(|&stop| required[stop]).collect();
        let walks =
            closure::expand(graph, search, &orders.iter().map(vertices).collect::<Vec<_>>());
        let path = |(([i, j], order), walk): (Order, Walk)| Path {
            ends: [(i, required[order[0]]), (j, required[order[order.len() - 1]])],
            walk: walk.shortened(graph),
        };
        Ok(Self { tree, micro_trees, paths: orders.into_iter().zip(walks).map(path).collect() })
    }
}

/// One run from all the stops of a micro-tree serves each micro-tree at the other end.
fn shortest_orders(
    mut tours: Tours,
    required: &[Vertex],
    distances: &[Vec<Length>],
    stops: &[Vec<usize>],
) -> Vec<Order> {
    for (stop, row) in distances.iter().enumerate() {
        tours.set_distances(stop, |other| row[required.partition_point(|&own| own < other)]);
    }
    let within = |i: usize| move |stop| if stops[i].contains(&stop) { 0 } else { UNREACHABLE };
    let mut orders = Vec::new();
    for j in 0..stops.len() {
        tours.run(within(j));
        for i in 0..=j {
            let best = tours.best(within(i));
            orders.extend(best.map(|(last, _)| ([i, j], tours.stops_back_from(last).collect())));
        }
    }
    orders
}

fn short_orders(distances: &[Vec<Length>], stops: &[Vec<usize>]) -> Vec<Order> {
    let hoogeveen = Hoogeveen::new(distances);
    let best = |[i, j]: [usize; 2]| {
        let ends =
            stops[i].iter().flat_map(|&first| stops[j].iter().map(move |&last| (first, last)));
        let distinct =
            ends.filter(|(first, last)| if i == j { first < last } else { first != last });
        let (_, order) = distinct.map(|(first, last)| hoogeveen.path(first, last)).min()?;
        Some(([i, j], order))
    };
    (0..stops.len()).flat_map(|j| (0..=j).map(move |i| [i, j])).filter_map(best).collect()
}

#[cfg(test)]
mod tests {
    use spanlab_generators::{Overlap, random_groups};
    use spanlab_problem::{Distance, Pairs, Problem, Spanner, verify};
    use spanlab_testing::draw;

    use super::*;
    use crate::cluster_forest::Forest;

    #[test]
    fn a_short_order_has_each_stop_once_and_ends_in_its_two_micro_trees() {
        let on_a_line =
            Vec::from_iter((0..5).map(|u: Length| Vec::from_iter((0..5).map(|v| u.abs_diff(v)))));
        let orders = short_orders(&on_a_line, &[vec![0, 1, 2, 3], vec![4]]);
        assert_eq!(orders, [([0, 0], vec![0, 1, 2, 4, 3]), ([0, 1], vec![0, 1, 2, 3, 4])]);
    }

    fn instance(seed: u64) -> (Graph, Groups) {
        let graph = draw("grid", &[("columns", 5.0)], 30, "10..19", seed);
        (graph, Groups::new(random_groups(30, 5, 1, Overlap::Disjoint, seed).unwrap()).unwrap())
    }

    #[test]
    fn t_is_no_heavier_than_a_spanning_tree_of_r_and_its_parts_weigh_a_quarter_of_epsilon() {
        for seed in 0..30 {
            let ((graph, groups), epsilon) = (instance(seed), Ratio::new(3, 2).unwrap());
            let Skeleton { tree, micro_trees, .. } =
                Skeleton::new(&graph, &groups, epsilon, Hamiltonian::Hoogeveen).unwrap();
            let apart = closure::distances(&graph, &mut ShortestPaths::new(30), &groups.required());
            let (mut joined, mut spanning) = (vec![0], 0);
            while let Some((length, next)) = (0..5)
                .filter(|next| !joined.contains(next))
                .flat_map(|next| joined.iter().map(move |&own| (own, next)))
                .map(|(own, next)| (apart[own][next], next))
                .min()
            {
                spanning += length;
                joined.push(next);
            }
            assert!(tree.weight(&graph) <= spanning, "seed {seed}");
            let limit = tree.weight(&graph) * 3 / 8;
            let mut parts = partition_into_micro_trees(&tree, limit);
            parts.retain(|part| groups.required().iter().any(|stop| part.contains(stop)));
            assert!(micro_trees == parts && parts.len() <= 6, "seed {seed}");
        }
    }

    #[test]
    fn the_stretch_needs_both_the_paths_and_the_forests() {
        let (epsilon, mut broken) = (Ratio::new(1, 50).unwrap(), [0; 2]);
        for (graph, groups) in (0..40).map(instance) {
            let Skeleton { tree, micro_trees, paths } =
                Skeleton::new(&graph, &groups, epsilon, Hamiltonian::HeldKarp).unwrap();
            let built =
                microtree_with_steps(&graph, &groups, epsilon, Hamiltonian::HeldKarp).unwrap();
            let h = micro_trees.len() as u64;
            assert_eq!((built.paths, built.size_bound), (paths.len(), (1 + h + h * (h + 1)) * 29));
            let (distance, stretch) = (Distance::GroupSteiner(groups), "1.02x".parse().unwrap());
            let problem = Problem::with_distance(&graph, distance, Pairs::All, stretch).unwrap();
            let walks = paths.iter().flat_map(|path| path.walk.edges().to_vec()).collect();
            let forest =
                |centres: &Vec<Vertex>| Vec::from_iter(Forest::cluster(&graph, centres).edges());
            let parts: [Vec<_>; 2] = [walks, micro_trees.iter().flat_map(forest).collect()];
            assert_eq!(built.edges, EdgeSet::of(&graph, tree.edges().chain(parts.concat())));
            let spanning = tree.extended(&graph);
            let is_valid =
                |edges: &EdgeSet| verify(&problem, &Spanner::single_level(&graph, edges)).is_ok();
            assert!(is_valid(&built.edges));
            for (broken, part) in broken.iter_mut().zip(parts) {
                *broken +=
                    usize::from(!is_valid(&EdgeSet::of(&graph, spanning.iter().chain(part))));
            }
        }
        assert!(broken[0] > 10, "{broken:?}");
    }
}
