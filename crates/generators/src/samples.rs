//! Uniformly random terminals, sources, pairs and groups.

use rand::RngExt;
use rand::seq::index;
use spanlab_graph::random::{Random, derive_seed, seeded};
use spanlab_graph::{Terminals, Vertex};

use crate::GenerateError;
use crate::error::check_size;

/// Whether groups may share vertices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Overlap {
    /// No vertex is in two groups.
    #[default]
    Disjoint,
    /// Each group is drawn without regard to the others.
    Allowed,
}

/// `count` distinct terminals, all of priority 1.
pub fn random_terminals(
    vertex_count: usize,
    count: usize,
    seed: u64,
) -> Result<Terminals, GenerateError> {
    let vertices = distinct_vertices(vertex_count, count, &mut stream(seed, "terminals"))?;
    Ok(Terminals::single_level(vertices))
}

/// `count` distinct sources, in order.
pub fn random_sources(
    vertex_count: usize,
    count: usize,
    seed: u64,
) -> Result<Vec<Vertex>, GenerateError> {
    distinct_vertices(vertex_count, count, &mut stream(seed, "sources")).map(sorted)
}

/// `count` distinct unordered pairs of distinct vertices, in order, the smaller vertex first.
pub fn random_pairs(
    vertex_count: usize,
    count: usize,
    seed: u64,
) -> Result<Vec<(Vertex, Vertex)>, GenerateError> {
    check_size("vertices", vertex_count as f64)?;
    let n = vertex_count as u64;
    let available = n * n.saturating_sub(1) / 2;
    let too_large = GenerateError::TooLarge { things: "pairs", count: available as f64 };
    let available = available.try_into().map_err(|_| too_large)?;
    let ranks = distinct("pairs", available, count, &mut stream(seed, "pairs"))?;
    let pairs = ranks.map(|rank| pair_of_rank(rank as u64));
    Ok(sorted(pairs.map(|(u, v)| (Vertex::new(u), Vertex::new(v))).collect()))
}

/// `count` groups, each of `size` distinct vertices in order.
pub fn random_groups(
    vertex_count: usize,
    count: usize,
    size: usize,
    overlap: Overlap,
    seed: u64,
) -> Result<Vec<Vec<Vertex>>, GenerateError> {
    if size == 0 {
        return Err(GenerateError::Zero("size of a group"));
    }
    check_size("group members", count as f64 * size as f64)?;
    let mut random = stream(seed, "groups");
    let mut draw = |count| distinct_vertices(vertex_count, count, &mut random);
    match overlap {
        Overlap::Disjoint => {
            Ok(draw(count * size)?.chunks(size).map(|group| sorted(group.to_vec())).collect())
        }
        Overlap::Allowed => (0..count).map(|_| draw(size).map(sorted)).collect(),
    }
}

/// The generator for one kind of choice.
pub(crate) fn stream(seed: u64, label: &str) -> Random {
    seeded(derive_seed(seed, label))
}

/// Those of the trials `0..count` that succeed, each with probability p, found by drawing the gaps.
pub(crate) fn successes(p: f64, count: u64, random: &mut Random) -> impl Iterator<Item = u64> {
    let (log_of_miss, mut next) = (libm::log1p(-p), 0u64);
    std::iter::from_fn(move || {
        let gap = (p > 0.0).then(|| libm::log1p(-random.random::<f64>()) / log_of_miss)?;
        let success = next.saturating_add(gap as u64);
        next = success.saturating_add(1);
        (success < count).then_some(success)
    })
}

/// The pair u < v at a position in the order (0,1), (0,2), (1,2), (0,3), …
pub(crate) fn pair_of_rank(rank: u64) -> (usize, usize) {
    let v = (8 * rank + 1).isqrt().div_ceil(2);
    ((rank - v * (v - 1) / 2) as usize, v as usize)
}

/// Distinct vertices, in random order.
pub(crate) fn distinct_vertices(
    vertex_count: usize,
    count: usize,
    random: &mut Random,
) -> Result<Vec<Vertex>, GenerateError> {
    check_size("vertices", vertex_count as f64)?;
    Ok(distinct("vertices", vertex_count, count, random)?.map(Vertex::new).collect())
}

fn distinct(
    things: &'static str,
    available: usize,
    wanted: usize,
    random: &mut Random,
) -> Result<index::IndexVecIntoIter, GenerateError> {
    if wanted > available {
        return Err(GenerateError::NotEnough { things, wanted, available });
    }
    check_size(things, wanted as f64)?;
    Ok(index::sample(random, available, wanted).into_iter())
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items
}
