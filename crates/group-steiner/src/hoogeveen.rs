//! The Hamiltonian path of Hoogeveen, "Analysis of Christofides' heuristic: some paths are more
//! difficult than cycles" (1991), which is at most γ = 5/3 times the shortest.

use integer_blossom::min_weight_perfect_matching;
use spanlab_graph::{Length, UnionFind, Vertex};

use crate::multigraph::Multigraph;

/// A finite metric with its minimum spanning tree.
pub(crate) struct Hoogeveen<'d> {
    distances: &'d [Vec<Length>],
    tree: Vec<(Vertex, Vertex)>,
}

impl<'d> Hoogeveen<'d> {
    pub fn new(distances: &'d [Vec<Length>]) -> Self {
        let points = (0..distances.len() as u32).map(Vertex);
        let mut tree: Vec<_> = points.flat_map(|u| (0..u.0).map(move |v| (u, Vertex(v)))).collect();
        tree.sort_by_key(|&(u, v)| distances[u][v]);
        let mut joined = UnionFind::new(distances.len());
        tree.retain(|&(u, v)| joined.union(u, v));
        Self { distances, tree }
    }

    /// A path through all points between two distinct ones, and its length. It takes O(k³) time.
    pub fn path(&self, first: usize, last: usize) -> (Length, Vec<usize>) {
        let mut has_wrong_parity = vec![false; self.distances.len()];
        let ends = self.tree.iter().flat_map(|&(u, v)| [u.index(), v.index()]);
        ends.chain([first, last]).for_each(|point| has_wrong_parity[point] ^= true);
        let wrong: Vec<usize> =
            (0..self.distances.len()).filter(|&p| has_wrong_parity[p]).collect();
        let matching = self.matching(&wrong).map(|(u, v)| (Vertex::new(u), Vertex::new(v)));
        let edges: Vec<_> = self.tree.iter().copied().chain(matching).collect();

        let mut seen = vec![false; self.distances.len()];
        (seen[first], seen[last]) = (true, true);
        let trail = Multigraph::new(&edges).euler_trail(Vertex::new(first)).into_iter();
        let inner = trail.map(|(_, point)| point.index());
        let inner = inner.filter(|&point| !std::mem::replace(&mut seen[point], true));
        let path: Vec<usize> = [first].into_iter().chain(inner).chain([last]).collect();
        (path.windows(2).map(|leg| self.distances[leg[0]][leg[1]]).sum(), path)
    }

    /// A perfect matching of least weight on an even number of points.
    fn matching(&self, points: &[usize]) -> impl Iterator<Item = (usize, usize)> {
        let row = |&u: &usize| points.iter().map(move |&v| self.distances[u][v] as i128);
        let costs: Vec<i128> = points.iter().flat_map(row).collect();
        let mates = min_weight_perfect_matching(&costs, points.len()).into_iter().enumerate();
        mates.filter(|(own, mate)| own < mate).map(|(own, mate)| (points[own], points[mate]))
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use spanlab_graph::random::seeded;

    use super::*;

    fn lightest_matching(distances: &[Vec<Length>], points: &[usize]) -> Length {
        let Some((&first, rest)) = points.split_first() else { return 0 };
        let with = |&mate: &usize| {
            let others: Vec<usize> = rest.iter().copied().filter(|&other| other != mate).collect();
            distances[first][mate] + lightest_matching(distances, &others)
        };
        rest.iter().map(with).min().unwrap()
    }

    #[test]
    fn the_matching_is_perfect_and_as_light_as_any() {
        for seed in 0..600 {
            let mut random = seeded(seed);
            let count = 2 * random.random_range(0..6);
            let largest: Length = [1, 5, 1000, 1 << 110][seed as usize % 4];
            let mut distances = vec![vec![0; count]; count];
            for (u, v) in (0..count).flat_map(|u| (0..u).map(move |v| (u, v))) {
                distances[u][v] = random.random_range(0..=largest);
                distances[v][u] = distances[u][v];
            }
            let points: Vec<usize> = (0..count).collect();
            let matching: Vec<_> = Hoogeveen::new(&distances).matching(&points).collect();
            let weight: Length = matching.iter().map(|&(u, v)| distances[u][v]).sum();
            assert_eq!(2 * matching.len(), count);
            assert_eq!(weight, lightest_matching(&distances, &points), "seed {seed}");
        }
    }
}
