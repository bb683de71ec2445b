//! The random draws that models and choices of vertices are made of.

use rand::RngExt;
use rand::seq::index;
use spanlab_graph::Vertex;
use spanlab_graph::random::{Random, derive_seed, seeded};

use crate::GenerateError;
use crate::error::check_size;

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

pub(crate) fn distinct(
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
