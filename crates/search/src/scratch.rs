//! Search state that parallel work borrows, so that there is one for each thread, not each task.

use std::sync::Mutex;

use rayon::prelude::*;

/// Below about this many steps, work is over before another thread could pick it up.
const WORTH_SHARING: usize = 100_000;

pub(crate) struct Scratch<S, F> {
    idle: Mutex<Vec<S>>,
    new: F,
}

impl<S: Send, F: Fn() -> S + Sync> Scratch<S, F> {
    pub fn new(new: F) -> Self {
        Self { idle: Mutex::default(), new }
    }

    /// Maps the items in parallel, and keeps their order. Each takes at most about `steps`.
    pub fn map<I: Sync, T: Send>(
        &self,
        items: &[I],
        steps: usize,
        work: impl Fn(&mut S, &I) -> T + Sync,
    ) -> Vec<T> {
        let idle = || self.idle.lock().expect("nothing panics under the lock");
        let map_share = |share: &[I]| {
            let reused = idle().pop();
            let mut state = reused.unwrap_or_else(&self.new);
            let results: Vec<T> = share.iter().map(|item| work(&mut state, item)).collect();
            idle().push(state);
            results
        };
        let even_share = items.len().div_ceil(16 * rayon::current_num_threads());
        let share = even_share.max(WORTH_SHARING / (steps + 1) + 1);
        if items.len() <= share {
            return map_share(items);
        }
        items.par_chunks(share).flat_map_iter(map_share).collect()
    }
}
