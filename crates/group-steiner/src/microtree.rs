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

/// A spanner of stretch γ + ε.
pub fn microtree(
    graph: &Graph,
    groups: &Groups,
    epsilon: Ratio,
    hamiltonian: Hamiltonian,
) -> Result<EdgeSet, GroupError> {
    let Skeleton { tree, micro_trees, paths } = Skeleton::new(graph, groups, epsilon, hamiltonian)?;
    let mut spanner = EdgeSet::of(graph, tree.edges());
    spanner.extend(paths.iter().flat_map(|path| path.walk.edges()).copied());
    micro_trees.iter().for_each(|centres| add_cluster(graph, centres, &mut spanner));
    Ok(spanner)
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
