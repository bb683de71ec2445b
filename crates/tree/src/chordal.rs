//! Clique separators: Dragan and Köhler, Theorem 1.
//!
//! - Graphs: undirected, unweighted and chordal.
//! - Stretch: 2⌊log₂ n⌋.
//! - Size: a spanning forest.
//! - Time: O(m log n).
//! - Departures: none. The paper leaves the centre of a clique's star open: it is the vertex of
//!   highest degree.

use std::cmp::Reverse;

use spanlab_graph::{Adjacency, Graph, Vertex};

use crate::chordality::{VisitOrder, induced_cycle, is_chordal};
use crate::error::check_graph;
use crate::hierarchy::{Method, Separator};
use crate::piece::Piece;
use crate::{TreeError, TreeSpanner};

/// A tree from balanced clique separators. A graph that is not chordal is refused with an induced
/// cycle.
pub fn tree_chordal(graph: &Graph) -> Result<TreeSpanner, TreeError> {
    check_graph(graph)?;
    let components = Piece::components(graph);
    if !components.iter().all(is_chordal)
        && let Some(cycle) = induced_cycle(graph)
    {
        return Err(TreeError::NotChordal { cycle });
    }
    Ok(Method { leaf_size: 5, separate: clique_with_star, radius_per_breadth: 1 }
        .tree_spanner(graph, &components))
}

fn clique_with_star(piece: &Piece) -> Separator {
    let mut vertices = balanced_clique(piece);
    vertices.sort_by_key(|&vertex| Reverse(piece.degree(vertex)));
    let mut is_member = vec![false; piece.vertex_count()];
    vertices.iter().for_each(|&vertex| is_member[vertex] = true);
    let star = piece.arcs_from(vertices[0]).filter(|arc| is_member[arc.head]).map(|arc| arc.edge);
    Separator { tree: star.collect(), vertices, radius: 1 }
}

/// Lemma 3. A subtree of the elimination tree is cut off by its root's earlier neighbours, so the
/// lowest root with more than half of the vertices makes, with those, a balanced clique.
fn balanced_clique(piece: &Piece) -> Vec<Vertex> {
    let n = piece.vertex_count();
    let (order, mut sizes) = (VisitOrder::new(piece, n), vec![1u32; n]);
    for &vertex in order.vertices.iter().rev() {
        match order.parent(piece, vertex) {
            Some(parent) if sizes[vertex] as usize <= n / 2 => sizes[parent] += sizes[vertex],
            _ => return maximal_clique(piece, order.earlier_neighbours(piece, vertex), vertex),
        }
    }
    unreachable!("the first vertex has no parent")
}

/// A maximal clique that contains `vertex` and `others`, which are a clique.
fn maximal_clique(
    piece: &Piece,
    others: impl Iterator<Item = Vertex>,
    vertex: Vertex,
) -> Vec<Vertex> {
    let (mut clique, mut members_beside) = (Vec::new(), vec![0u32; piece.vertex_count()]);
    let neighbours = piece.arcs_from(vertex).map(|arc| arc.head);
    for candidate in others.chain([vertex]).chain(neighbours) {
        if members_beside[candidate] as usize == clique.len() {
            clique.push(candidate);
            piece.arcs_from(candidate).for_each(|arc| members_beside[arc.head] += 1);
        }
    }
    clique
}

#[cfg(test)]
mod tests {
    use spanlab_generators::{Model, Weights, generate};
    use spanlab_graph::Direction;

    use super::*;

    #[test]
    fn every_separator_down_the_hierarchy_is_a_balanced_maximal_clique() {
        for (seed, name) in (0..30).zip(["chordal", "k-tree", "snowflake"].into_iter().cycle()) {
            let model = Model::from_name(name, &[]).unwrap();
            let made = generate(
                &model,
                20 + 5 * seed as usize,
                Direction::Undirected,
                Weights::Unit,
                seed,
            );
            let mut pending = Piece::components(&made.unwrap().graph);
            while let Some(piece) = pending.pop() {
                let clique = balanced_clique(&piece);
                for vertex in piece.vertices() {
                    let beside =
                        piece.arcs_from(vertex).filter(|arc| clique.contains(&arc.head)).count();
                    assert!(
                        beside < clique.len()
                            && (beside + 1 == clique.len() || !clique.contains(&vertex))
                    );
                }
                let parts = piece.without(&clique);
                assert!(
                    parts.iter().all(|part| part.vertex_count() - 1 <= piece.vertex_count() / 2)
                );
                pending.extend(parts);
            }
        }
    }
}
