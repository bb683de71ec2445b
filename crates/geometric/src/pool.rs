//! Working memory that is too large to make anew for each task of a parallel loop.

use std::sync::{Mutex, PoisonError};

pub(crate) struct Pool<T>(Mutex<Vec<T>>);

impl<T> Pool<T> {
    pub fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub fn with<R>(&self, make: impl FnOnce() -> T, work: impl FnOnce(&mut T) -> R) -> R {
        let idle = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let taken = idle().pop();
        let mut own = taken.unwrap_or_else(make);
        let result = work(&mut own);
        idle().push(own);
        result
    }
}
