//! Decides by backtracking whether a small graph has a tree t-spanner.
//!
//! Every tree has a centroid, at which no branch has more than half of the vertices. Each vertex is
//! tried as that, and the tree grows from it, shallow places first. [`Prospects`] rules out most
//! of the ways to go on.

mod cycles;
mod prospects;

use spanlab_graph::{Adjacency, EdgeId, EdgeSet, Graph, Vertex};

use self::cycles::short_cycles_generate_all;
use self::prospects::{PartialTree, Prospects, Set};
use crate::TreeError;
use crate::error::check_graph;
use crate::piece::Piece;

/// Whether a graph has a tree t-spanner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    /// It has this one.
    Found(EdgeSet),
    /// It has none.
    Impossible,
    /// The search was stopped, or would have had to backtrack on more than 64 vertices.
    Open,
}

/// Looks for a spanning forest that stretches no dropped edge beyond `stretch`, in exponential time.
/// `should_stop` is asked at each step.
pub fn decide_tree_spanner(
    graph: &Graph,
    stretch: u32,
    mut should_stop: impl FnMut() -> bool,
) -> Result<Decision, TreeError> {
    check_graph(graph)?;
    Ok(decide(graph, stretch, &mut should_stop).unwrap_or(Decision::Open))
}

fn decide(
    graph: &Graph,
    stretch: u32,
    should_stop: &mut impl FnMut() -> bool,
) -> Result<Decision, Stopped> {
    let (mut edges, mut is_open) = (EdgeSet::empty(graph), false);
    for piece in Piece::components(graph) {
        if piece.is_tree() {
            edges.extend(piece.edges());
        } else if !short_cycles_generate_all(&piece, stretch.saturating_add(1), should_stop)? {
            return Ok(Decision::Impossible);
        } else if piece.vertex_count() > Set::BITS as usize {
            is_open = true;
        } else if let Some(tree) = search(&piece, stretch, should_stop)? {
            edges.extend(tree);
        } else {
            return Ok(Decision::Impossible);
        }
    }
    Ok(if is_open { Decision::Open } else { Decision::Found(edges) })
}

/// The least stretch of a leaf of the hierarchical tree that has a cycle, and a tree that has it.
pub(crate) fn optimal_tree(piece: &Piece) -> (u32, Vec<EdgeId>) {
    let found = |stretch| Some((stretch, search(piece, stretch, &mut || false).ok()??));
    (2..).find_map(found).expect("any spanning tree has some stretch")
}

struct Stopped;

fn search(
    piece: &Piece,
    stretch: u32,
    should_stop: &mut impl FnMut() -> bool,
) -> Result<Option<Vec<EdgeId>>, Stopped> {
    let mut tree = PartialTree::new(piece, (stretch as usize).min(piece.vertex_count()));
    let mut centroids: Vec<Vertex> = piece.vertices().collect();
    centroids.sort_by_key(|&vertex| std::cmp::Reverse(piece.degree(vertex)));
    for centroid in centroids {
        let prospects = tree.start_at(centroid.index());
        if complete(&mut tree, prospects, should_stop)? {
            let edge_up = |vertex: Vertex| {
                let parent = tree.parent(vertex.index());
                piece.arcs_from(vertex).find(|arc| arc.head.index() == parent).map(|arc| arc.edge)
            };
            return Ok(Some(piece.vertices().filter_map(edge_up).collect()));
        }
    }
    Ok(None)
}

/// Each call adds a vertex, so the recursion is at most 64 deep.
fn complete(
    tree: &mut PartialTree,
    mut prospects: Prospects,
    should_stop: &mut impl FnMut() -> bool,
) -> Result<bool, Stopped> {
    while prospects.narrow(tree) {
        if should_stop() {
            return Err(Stopped);
        }
        let Some((parent, child)) = prospects.next_choice(tree) else { return Ok(true) };
        let grown = prospects.with_child(tree, parent, child);
        if complete(tree, grown, should_stop)? {
            return Ok(true);
        }
        prospects.forbid(parent, child);
    }
    Ok(false)
}
