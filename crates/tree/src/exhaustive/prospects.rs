//! A tree that grows leaf by leaf, and where the other vertices can still go.

use std::cmp::Reverse;

use spanlab_graph::Adjacency;

use crate::piece::Piece;

/// A set of vertices, as bits.
pub(super) type Set = u64;

fn members(set: Set) -> impl Iterator<Item = usize> {
    let nonempty = |set: Set| (set != 0).then_some(set);
    std::iter::successors(nonempty(set), move |set| nonempty(set & (set - 1)))
        .map(|set| set.trailing_zeros() as usize)
}

/// The graph and the tree so far. Backtracking undoes nothing here: what is said of a vertex that
/// has left the tree is not read.
pub(super) struct PartialTree {
    neighbours: Vec<Set>,
    all: Set,
    stretch: usize,
    root: usize,
    /// The root is its own parent.
    parents: Vec<usize>,
    /// Row by row.
    distances: Vec<u8>,
}

impl PartialTree {
    /// For a stretch from 2 to the number of vertices, which is at most 64.
    pub fn new(piece: &Piece, stretch: usize) -> Self {
        let n = piece.vertex_count();
        let neighbours = |vertex| piece.arcs_from(vertex).map(|arc| 1 << arc.head.0).sum::<Set>();
        Self {
            neighbours: piece.vertices().map(neighbours).collect(),
            all: Set::MAX >> (Set::BITS as usize - n),
            stretch,
            root: 0,
            parents: vec![0; n],
            distances: vec![0; n * n],
        }
    }

    pub fn start_at(&mut self, root: usize) -> Prospects {
        (self.root, self.parents[root]) = (root, root);
        let width = self.stretch + 1;
        let mut prospects = Prospects {
            inside: 1 << root,
            width,
            below: vec![self.all; self.parents.len() * width],
        };
        prospects.below[root * width] = 1 << root;
        prospects
    }

    pub fn parent(&self, vertex: usize) -> usize {
        self.parents[vertex]
    }

    #[inline]
    fn distance(&self, u: usize, v: usize) -> usize {
        self.distances[u * self.parents.len() + v].into()
    }
}

/// In the finished tree, each vertex that is now outside hangs below one *anchor*: the first vertex
/// on its way to the root that is now inside.
#[derive(Clone)]
pub(super) struct Prospects {
    inside: Set,
    /// t + 1.
    width: usize,
    /// For each anchor and each g from 0 to t, the anchor and the vertices that may hang at most g
    /// edges below it. The last set stands for every depth.
    below: Vec<Set>,
}

/// For each distance up to t, a set of vertices.
type Balls = [Set; Set::BITS as usize + 1];

impl Prospects {
    #[inline]
    fn of(&self, anchor: usize) -> &[Set] {
        &self.below[anchor * self.width..][..self.width]
    }

    /// Rules out what it can, and says whether the tree may still be completed.
    pub fn narrow(&mut self, tree: &PartialTree) -> bool {
        let mut balls = [0; _];
        loop {
            let (mut has_changed, mut placed) = (false, 0);
            for anchor in members(self.inside) {
                if self.of(anchor)[tree.stretch] != 1 << anchor {
                    self.fill_balls(tree, anchor, &mut balls);
                    has_changed |= self.narrow_below(tree, anchor, &balls);
                }
                placed |= self.of(anchor)[tree.stretch];
            }
            if placed != tree.all {
                return false;
            }
            if !has_changed {
                self.fill_balls(tree, tree.root, &mut balls);
                return self.may_be_balanced(tree, &balls);
            }
        }
    }

    /// The vertices that may end up within each distance of a vertex of the tree.
    fn fill_balls(&self, tree: &PartialTree, centre: usize, balls: &mut Balls) {
        let balls = &mut balls[..self.width];
        balls.fill(0);
        for anchor in members(self.inside) {
            let farther = balls.iter_mut().skip(tree.distance(centre, anchor));
            farther.zip(self.of(anchor)).for_each(|(ball, below)| *ball |= below);
        }
    }

    /// A vertex can hang g below an anchor only if its parent can hang g − 1 below, and each of its
    /// neighbours can hang below the same anchor or be within t − g of it. Says whether that was new.
    fn narrow_below(&mut self, tree: &PartialTree, anchor: usize, balls: &Balls) -> bool {
        let (t, below) = (tree.stretch, &mut self.below[anchor * self.width..][..self.width]);
        let (anywhere, mut has_changed) = (below[t], false);
        let (mut reached, mut touched, mut next_to): (Set, Set, _) =
            (1 << anchor, 0, tree.neighbours[anchor]);
        for depth in 1.. {
            let (g, before) = (depth.min(t), reached);
            for vertex in members(next_to & below[g] & !reached) {
                if tree.neighbours[vertex] & !(anywhere | balls[t - g]) == 0 {
                    reached |= 1 << vertex;
                    touched |= tree.neighbours[vertex];
                }
            }
            next_to = touched;
            if depth < t || reached == before {
                has_changed |= std::mem::replace(&mut below[g], reached) != reached;
                if depth >= t {
                    break;
                }
            }
        }
        has_changed
    }

    /// Whether the root can still be the centroid. An edge whose ends' depths add up to more than t
    /// lies within one branch, as does an edge of the tree that is not at the root.
    fn may_be_balanced(&self, tree: &PartialTree, around_root: &Balls) -> bool {
        let (t, others) = (tree.stretch, tree.all & !(1 << tree.root));
        let mut tied = [0; Set::BITS as usize];
        for vertex in members(others) {
            let depth = around_root[..t].partition_point(|ball| ball >> vertex & 1 == 0);
            tied[vertex] |= tree.neighbours[vertex] & !around_root[t - depth];
            if self.inside >> vertex & 1 == 1 {
                tied[vertex] |= 1 << tree.parents[vertex];
                tied[tree.parents[vertex]] |= 1 << vertex;
            }
        }
        let (half, mut left) = (tree.all.count_ones() / 2, others);
        while left.count_ones() > half {
            let (before, mut newest) = (left, left & left.wrapping_neg());
            while newest != 0 {
                left &= !newest;
                newest = members(newest).fold(0, |set, vertex| set | tied[vertex]) & left;
            }
            if (before & !left).count_ones() > half {
                return false;
            }
        }
        true
    }

    /// A parent and a child that may be joined, as near the root as there is one; none if the tree
    /// is complete. A child with many neighbours decides the most.
    pub fn next_choice(&self, tree: &PartialTree) -> Option<(usize, usize)> {
        let children =
            |parent| members(self.of(parent)[1] & tree.neighbours[parent] & !self.inside);
        let choices = members(self.inside)
            .flat_map(|parent| children(parent).map(move |child| (parent, child)));
        choices.min_by_key(|&(parent, child)| {
            (tree.distance(tree.root, parent), Reverse(tree.neighbours[child].count_ones()), child)
        })
    }

    /// Adds a leaf to the tree, and returns the prospects from there.
    pub fn with_child(&self, tree: &mut PartialTree, parent: usize, child: usize) -> Self {
        let (n, mut grown) = (tree.parents.len(), self.clone());
        tree.parents[child] = parent;
        for other in members(self.inside) {
            let distance = tree.distances[parent * n + other] + 1;
            (tree.distances[child * n + other], tree.distances[other * n + child]) =
                (distance, distance);
        }
        grown.inside |= 1 << child;
        grown.below.iter_mut().for_each(|set| *set &= !(1 << child));
        for g in 0..self.width {
            let inherited = if g == 0 { 0 } else { self.of(parent)[(g + 1).min(tree.stretch)] };
            grown.below[child * self.width + g] = inherited & !self.inside | 1 << child;
        }
        grown
    }

    pub fn forbid(&mut self, parent: usize, child: usize) {
        self.below[parent * self.width + 1] &= !(1 << child);
    }
}
