//! What the benchmarks share.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use anyhow::Result;
use spanlab_ilp::{Bounds, ExactOptions, Model};
use spanlab_problem::{Problem, Spanner, verify};
use spanlab_search::{SearchOptions, local_search};

/// The stretches of the experiment of Ahmed et al.
pub const STRETCHES: [&str; 4] = ["+2W", "+2Wst", "+4Wst", "+6W"];

/// Words that pick parts of a benchmark; none picks all.
pub struct Filter(pub Vec<String>);

impl Filter {
    pub fn wants(&self, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|word| name.contains(word))
    }
}

/// The result of `work`, and its seconds.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

/// Works through the items in order, one on each core at a time, so that each is timed alone.
pub fn on_each_core<I: Sync, T: Send>(
    items: &[I],
    work: impl Fn(&I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let next = AtomicUsize::new(0);
    let shares = rayon::broadcast(|_| {
        let turns = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        turns.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
    });
    let mut results: Vec<_> = shares.into_iter().flatten().collect();
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// The bounds that a model reaches within `limit` seconds, and the seconds that it took.
pub fn solve(problem: &Problem, model: Model, limit: u64) -> Result<(Bounds, f64)> {
    let mut options = ExactOptions::default();
    (options.model, options.time_limit) = (model, Some(Duration::from_secs(limit)));
    let (solution, seconds) = timed(|| spanlab_ilp::solve(problem, &options, |_| ()));
    let solution = solution?;
    verify(problem, &solution.spanner)?;
    Ok((solution.bounds, seconds))
}

/// The spanner of local search with its default work, and the seconds that it took.
pub fn search(problem: &Problem) -> Result<(Spanner, f64)> {
    let (spanner, seconds) = timed(|| local_search(problem, &SearchOptions::default(), 1));
    let spanner = spanner?;
    verify(problem, &spanner)?;
    Ok((spanner, seconds))
}

/// The difference of the bounds, in per cent of the upper one.
pub fn gap(bounds: Bounds) -> f64 {
    100.0 * (bounds.upper - bounds.lower) as f64 / bounds.upper.max(1) as f64
}

/// The optimum, or else the bounds with their gap.
pub fn bounds_text(bounds: Bounds) -> String {
    let [lower, upper] = [bounds.lower, bounds.upper].map(|bound| grouped(bound as usize));
    if lower == upper { upper } else { format!("{lower} to {upper}: {:.1}%", gap(bounds)) }
}

/// The most memory that this process has had so far, in MB, where the system tells.
pub fn peak_megabytes() -> Option<usize> {
    peak_megabytes_of(std::process::id())
}

pub fn peak_megabytes_of(process: u32) -> Option<usize> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<usize>().ok()? / 1000)
}

pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

pub fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    mean(values.map(f64::ln)).exp()
}

pub fn table_head(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// With commas between the thousands.
pub fn grouped(count: usize) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}
