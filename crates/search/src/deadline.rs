//! When to give up.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A moment after which work should stop, and a flag that brings it forward; or neither.
#[derive(Clone, Copy, Debug)]
pub struct Deadline<'s> {
    moment: Option<Instant>,
    stop: Option<&'s AtomicBool>,
}

impl<'s> Deadline<'s> {
    /// Work runs to its end, so its result does not depend on the clock.
    pub const NEVER: Self = Self { moment: None, stop: None };

    /// `limit` from now, or never.
    pub fn after(limit: Option<Duration>) -> Self {
        Self { moment: limit.and_then(|limit| Instant::now().checked_add(limit)), stop: None }
    }

    /// The same deadline, which also passes once `stop` is set.
    #[must_use]
    pub fn or_when(self, stop: Option<&'s AtomicBool>) -> Self {
        Self { stop, ..self }
    }

    /// The deadline that leaves a share of the remaining time.
    #[must_use]
    pub fn sparing(self, share: f64) -> Self {
        Self::after(self.remaining().map(|left| left.mul_f64(1.0 - share))).or_when(self.stop)
    }

    /// Whether it is time to stop.
    pub fn has_passed(self) -> bool {
        self.stop.is_some_and(|stop| stop.load(Ordering::Relaxed))
            || self.moment.is_some_and(|moment| Instant::now() >= moment)
    }

    /// The time left, if there is a limit.
    pub fn remaining(self) -> Option<Duration> {
        self.moment.map(|moment| moment.saturating_duration_since(Instant::now()))
    }
}
