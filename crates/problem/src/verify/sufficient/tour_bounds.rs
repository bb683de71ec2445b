//! Bounds on the shortest path through all stops between two given ones: from above by 2-opt, and
//! from below by the spanning trees of Held and Karp (1970), in whole numbers.

/// Finite, symmetric distances between stops, row by row.
pub(super) type Table = Vec<Vec<i128>>;

/// The steps of the ascent for one pair of ends.
const ASCENT_STEPS: usize = 200;
/// Penalties are counted in this fraction of a unit, so that small lengths get fine ones.
const FINENESS: i128 = 8;

/// A path through all stops. It starts from what it was for the last ends, which is nearly as good.
pub(super) struct Tour<'t> {
    distances: &'t Table,
    order: Vec<usize>,
}

impl<'t> Tour<'t> {
    /// Twice round a minimum spanning tree, with shortcuts.
    pub fn new(distances: &'t Table) -> Self {
        let mut order = vec![0];
        for (parent, child) in spanning_tree(distances, &vec![0; distances.len()]) {
            let place = order.iter().position(|&stop| stop == parent).unwrap_or(0);
            order.insert(place + 1, child);
        }
        Self { distances, order }
    }

    fn length(&self) -> i128 {
        self.order.windows(2).map(|leg| self.distances[leg[0]][leg[1]]).sum()
    }

    fn move_ends(&mut self, [first, last]: [usize; 2]) {
        self.order.retain(|&stop| stop != first && stop != last);
        self.order.insert(0, first);
        self.order.push(last);
    }

    /// Reverses each stretch of inner stops, and moves each single one, where that is shorter.
    fn improve(&mut self) -> bool {
        let (before, distances) = (self.length(), self.distances);
        let inner_end = self.order.len() - 1;
        for (i, j) in (1..inner_end).flat_map(|i| (i + 1..inner_end).map(move |j| (i, j))) {
            let apart = |one: usize, other: usize| distances[self.order[one]][self.order[other]];
            let outer = apart(i - 1, i) + apart(j, j + 1);
            if apart(i - 1, j) + apart(i, j + 1) < outer {
                self.order[i..=j].reverse();
            } else if apart(i - 1, i + 1) + apart(j, i) + apart(i, j + 1) < outer + apart(i, i + 1)
            {
                self.order[i..=j].rotate_left(1);
            } else if apart(i - 1, j) + apart(j, i) + apart(j - 1, j + 1) < outer + apart(j - 1, j)
            {
                self.order[i..=j].rotate_right(1);
            }
        }
        self.length() < before
    }
}

/// Give each stop a penalty π, which each edge pays at both ends. A path from f to l is a spanning
/// tree that pays 2Σπ − π(f) − π(l), so any penalties bound the paths between all ends at once.
pub(super) struct LowerBounds<'t> {
    distances: &'t Table,
    /// The best bound so far for each first and last stop.
    best: Table,
    /// The distances times [`FINENESS`].
    fine: Table,
    penalties: Vec<i128>,
}

impl<'t> LowerBounds<'t> {
    pub fn new(distances: &'t Table) -> Self {
        let fine = distances.iter().map(|row| row.iter().map(|d| d * FINENESS).collect()).collect();
        let penalties = vec![0; distances.len()];
        let mut bounds = Self { distances, best: distances.clone(), fine, penalties };
        bounds.learn();
        bounds
    }

    pub fn between(&self, [first, last]: [usize; 2]) -> i128 {
        self.best[first][last]
    }

    /// Shortens the tour between `ends` and raises the bound, until the two lengths are `enough`.
    pub fn meet(
        &mut self,
        tour: &mut Tour,
        ends: [usize; 2],
        enough: impl Fn(i128, i128) -> bool,
    ) -> bool {
        tour.move_ends(ends);
        while !enough(tour.length(), self.between(ends)) && tour.improve() {}
        let length = tour.length();
        for step in 0..ASCENT_STEPS {
            if enough(length, self.between(ends)) {
                return true;
            }
            let (mut degrees, bound) = self.learn();
            ends.iter().for_each(|&end| degrees[end] += 1);
            let norm: i128 = degrees.iter().map(|degree| (degree - 2).pow(2)).sum();
            let gap = FINENESS * length - bound - self.penalties[ends[0]] - self.penalties[ends[1]];
            let size = (gap / norm.max(1) / (1 + step as i128 / 10)).max(1);
            let most = FINENESS * self.distances[0].iter().max().unwrap_or(&0);
            for (penalty, degree) in self.penalties.iter_mut().zip(degrees) {
                *penalty =
                    (*penalty + size.min(most) * (degree - 2).clamp(-2, 2)).clamp(-most, most);
            }
        }
        false
    }

    /// Takes in the bounds of the present penalties. Returns the degrees in their tree, and its
    /// weight less 2Σπ.
    fn learn(&mut self) -> (Vec<i128>, i128) {
        let (mut degrees, mut weight) = (vec![0; self.fine.len()], 0);
        for (u, v) in spanning_tree(&self.fine, &self.penalties) {
            weight += self.fine[u][v] + self.penalties[u] + self.penalties[v];
            degrees[u] += 1;
            degrees[v] += 1;
        }
        let bound = weight - 2 * self.penalties.iter().sum::<i128>();
        for (row, first) in self.best.iter_mut().zip(&self.penalties) {
            for (best, last) in row.iter_mut().zip(&self.penalties) {
                *best = ((bound + first + last) / FINENESS).max(*best);
            }
        }
        (degrees, bound)
    }
}

/// Prim's tree under the penalties, as parents with their children; parents come first.
fn spanning_tree(distances: &Table, penalties: &[i128]) -> Vec<(usize, usize)> {
    let mut outside: Vec<_> = (1..distances.len()).map(|stop| (i128::MAX, 0, stop)).collect();
    let (mut tree, mut newest) = (Vec::new(), 0);
    loop {
        for link in &mut outside {
            let length = distances[newest][link.2] + penalties[newest] + penalties[link.2];
            *link = (length, newest, link.2).min(*link);
        }
        let Some(place) = (0..outside.len()).min_by_key(|&place| outside[place]) else {
            return tree;
        };
        let (_, parent, child) = outside.swap_remove(place);
        tree.push((parent, child));
        newest = child;
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use spanlab_graph::random::seeded;

    use super::*;

    fn shortest(distances: &Table, at: usize, left: &[usize], last: usize) -> i128 {
        let through = |&next: &usize| {
            let rest: Vec<usize> = left.iter().copied().filter(|&stop| stop != next).collect();
            distances[at][next] + shortest(distances, next, &rest, last)
        };
        left.iter().map(through).min().unwrap_or(distances[at][last])
    }

    #[test]
    fn the_bounds_enclose_the_shortest_path_closely() {
        let (mut sums, count) = ([0; 3], 8);
        for seed in 0..12 {
            let mut random = seeded(seed);
            let points: Vec<[i128; 2]> =
                (0..count).map(|_| [(); 2].map(|()| random.random_range(0..100))).collect();
            let apart = |a: &[i128; 2], b: &[i128; 2]| (a[0] - b[0]).abs() + (a[1] - b[1]).abs();
            let distances: Table =
                points.iter().map(|a| points.iter().map(|b| apart(a, b)).collect()).collect();
            let (mut bounds, mut tour) = (LowerBounds::new(&distances), Tour::new(&distances));
            for ends @ [first, last] in (1..count).map(|last| [0, last]) {
                bounds.meet(&mut tour, ends, |length, bound| length == bound);
                let inner: Vec<usize> = (0..count).filter(|stop| !ends.contains(stop)).collect();
                let lengths = [
                    bounds.between(ends),
                    shortest(&distances, first, &inner, last),
                    tour.length(),
                ];
                assert!(lengths.is_sorted(), "seed {seed}: {lengths:?}");
                sums.iter_mut().zip(lengths).for_each(|(sum, length)| *sum += length);
                let mut stops = tour.order.clone();
                assert_eq!([stops[0], stops[count - 1]], ends);
                stops.sort_unstable();
                assert!(stops.into_iter().eq(0..count));
            }
        }
        assert!(100 * sums[0] > 99 * sums[1] && 100 * sums[2] < 101 * sums[1], "{sums:?}");
    }
}
