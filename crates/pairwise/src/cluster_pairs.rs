//! The value of a path to the pairs of clusters on it, by which the pairwise spanners buy.

use spanlab_graph::Length;

use crate::buying::Buyer;
use crate::clustering::{Nearness, NearnessCache};
use crate::path::{Path, Stop, along, by_cluster};

/// Two stops of a path, in its order, whose clusters the spanner joins as fast as the path does.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub first: Stop,
    pub last: Stop,
}

impl Span {
    /// The widest span is the greatest, and of those the earliest.
    fn key(self) -> (usize, std::cmp::Reverse<usize>) {
        (self.last.rank - self.first.rank, std::cmp::Reverse(self.first.rank))
    }
}

/// The least value for which cost ≤ `price`·√value.
pub(crate) fn least_value(cost: usize, price: f64) -> usize {
    libm::ceil((cost as f64 * cost as f64) / (price * price)) as usize
}

/// The widest span of a path that has a cost, unless the path's value is at least `needed`. Its
/// value is the number of unordered pairs of clusters that are closer along it than in the spanner.
pub(crate) fn widest_span_unless_worth(
    Buyer { h, clustering, .. }: &Buyer,
    known: &mut NearnessCache,
    path: &Path,
    needed: usize,
) -> Option<Span> {
    let stops = path.stops(clustering);
    let clusters: Vec<&[Stop]> = by_cluster(&stops).collect();
    let length = |span: Span| along(h, span.first.position, span.last.position);
    let (mut value, mut widest) = (0, Span { first: stops[0], last: stops[0] });
    for (index, &own) in clusters.iter().enumerate() {
        let gaps = clusters[index + 1..].iter().map(|other| {
            (other[0].cluster, spans(own, other).map(length).fold(Length::MAX, Length::min))
        });
        let whole = along(h, 0, path.edges.len());
        let doubt = |known: &Nearness| known.beaten_by(gaps.clone()).next().map(|_| whole);
        let nearness =
            known.look_up(h, (own[0].cluster, clustering.members(own[0].cluster)), doubt);
        value += nearness.beaten_by(gaps).count();
        if value >= needed {
            return None;
        }
        for other in &clusters[index..] {
            let apart = if other[0] == own[0] { 0 } else { nearness.to(other[0].cluster) };
            let joined = spans(own, other).filter(|&span| apart <= length(span));
            widest = joined
                .fold(widest, |one, other| std::cmp::max_by_key(one, other, |span| span.key()));
        }
    }
    Some(widest)
}

/// The stretches of a path between a stop of one cluster and a stop of another.
fn spans(one: &[Stop], other: &[Stop]) -> impl Iterator<Item = Span> {
    let ends = one.iter().flat_map(move |&a| other.iter().map(move |&b| (a, b)));
    ends.map(
        |(a, b)| {
            if a.rank <= b.rank { Span { first: a, last: b } } else { Span { first: b, last: a } }
        },
    )
}

#[cfg(test)]
mod tests {
    use spanlab_generators::{Model, Weights, generate, random_pairs};
    use spanlab_graph::{Direction, ShortestPaths, Vertex};

    use super::*;
    use crate::clustering::Clustering;

    /// The value and the widest span's width, from the distances between all vertices.
    fn by_definition(Buyer { graph, h, clustering, .. }: &Buyer, path: &Path) -> (usize, usize) {
        let mut search = ShortestPaths::new(graph.vertex_count());
        let mut apart = |a: Vertex, b: Vertex| {
            let [from, to] = [a, b].map(|v| clustering.members(clustering.of(v).unwrap()));
            let nearest = from.iter().map(|&member| {
                search.run(h, member);
                to.iter().map(|&member| search.distance(member)).min().unwrap()
            });
            nearest.min().unwrap()
        };
        let vertices = path.vertices.iter().copied().enumerate();
        let stops: Vec<_> = vertices.filter(|&(_, v)| clustering.of(v).is_some()).collect();
        let (mut closer, mut width) = (std::collections::BTreeSet::new(), 0);
        for (first, &(i, a)) in stops.iter().enumerate() {
            for (ahead, &(j, b)) in stops[first..].iter().enumerate() {
                if apart(a, b) > (j - i) as Length {
                    let (one, other) = (clustering.of(a), clustering.of(b));
                    closer.insert((one.min(other), one.max(other)));
                } else {
                    width = width.max(ahead);
                }
            }
        }
        (closer.len(), width)
    }

    #[test]
    fn the_least_value_just_pays_for_the_cost() {
        for (cost, price) in (1..200).flat_map(|cost| [0.5, 12.0, 42.0].map(|price| (cost, price)))
        {
            let pays = |&value: &usize| cost as f64 <= price * (value as f64).sqrt();
            let least = least_value(cost, price);
            assert!(pays(&least) && !pays(&(least - 1)), "{cost} at {price}");
        }
    }

    #[test]
    fn values_and_spans_meet_their_definitions_whatever_is_remembered() {
        let model = Model::from_name("band", &[("width", 8.0), ("p", 0.6)]).unwrap();
        let graph = generate(&model, 90, Direction::Undirected, Weights::Unit, 1).unwrap().graph;
        let (clustering, edges) = Clustering::new(&graph, 3.try_into().unwrap());
        let mut search = ShortestPaths::new(90);
        for bytes in [0, 2000, usize::MAX] {
            let mut buyer = Buyer::new(&graph, &clustering, &edges);
            let mut known = NearnessCache::new(&graph, &clustering, bytes);
            for (s, t) in random_pairs(90, 80, 1).unwrap() {
                search.run(&graph, s);
                let path = Path::found_by(&search, t);
                buyer.offer(&path, |buyer, _| {
                    let (value, width) = by_definition(buyer, &path);
                    let mut ask =
                        |needed| widest_span_unless_worth(buyer, &mut known, &path, needed);
                    assert_eq!(ask(value + 1).map(|span| span.key().0), Some(width));
                    assert!(ask(value).is_none());
                    value > 8
                });
            }
            assert!(buyer.counts.bought_paths > 2 && buyer.counts.rejected_paths > 10);
        }
    }
}
