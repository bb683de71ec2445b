//! The experiments that travel with the program.

/// Each file of `experiments/`, by its name without the extension.
pub const EXPERIMENTS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/experiments.rs"));

pub fn experiment(name: &str) -> Option<&'static str> {
    EXPERIMENTS.iter().find(|(known, _)| *known == name).map(|&(_, text)| text)
}

pub fn names() -> String {
    EXPERIMENTS.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ")
}
