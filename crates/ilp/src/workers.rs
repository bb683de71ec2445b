//! The threads of one solve.

use std::num::NonZeroUsize;

use rayon::{ThreadPool, ThreadPoolBuilder};

/// A pool of its own, or else the caller's. Progress is told from the calling thread between runs.
pub(crate) struct Workers(Option<ThreadPool>);

impl Workers {
    /// If no threads can be started, the caller's pool does the work, with the same result.
    pub fn new(jobs: Option<NonZeroUsize>) -> Self {
        let jobs = jobs.filter(|jobs| jobs.get() != rayon::current_num_threads());
        Self(jobs.and_then(|jobs| ThreadPoolBuilder::new().num_threads(jobs.get()).build().ok()))
    }

    pub fn run<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        match &self.0 {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }
}
