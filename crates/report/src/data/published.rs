//! The mean ratios that Ahmed et al. published. The data file names its source.

use std::collections::HashMap;

const TABLE: &str = include_str!("../../data/published-ratios.csv");

/// By algorithm, model and n.
pub fn ratios() -> HashMap<[&'static str; 3], &'static str> {
    let mut lines = TABLE
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split(',').collect::<Vec<_>>());
    let header = lines.next().unwrap_or_default();
    let mut ratios = HashMap::new();
    for cells in lines {
        ratios.extend(
            header.iter().zip(&cells).skip(2).map(|(&n, &ratio)| ([cells[0], cells[1], n], ratio)),
        );
    }
    ratios
}
