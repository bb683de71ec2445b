//! The one source of randomness: a seed gives the same numbers on every machine.

use rand::SeedableRng;

/// The portable generator behind every random choice.
pub type Random = rand_pcg::Pcg64Mcg;

/// The generator for a seed.
pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// A seed of its own for the part of a run that `label` names, so that adding or reordering other
/// parts leaves this one's numbers as they were.
pub fn derive_seed(seed: u64, label: &str) -> u64 {
    label.bytes().fold(mix(seed), |state, byte| mix(state ^ u64::from(byte)))
}

/// One step of SplitMix64.
fn mix(state: u64) -> u64 {
    let z = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}
