//! Turns Ctrl-C and SIGTERM into a request to stop with the best result so far.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// A flag that the first of those signals sets. A Ctrl-C after that quits at once. A further
/// SIGTERM does not, since schedulers and wrappers may pass one on twice.
pub fn stop_on_signal() -> Result<Arc<AtomicBool>> {
    let stop = Arc::new(AtomicBool::new(false));
    flag::register_conditional_default(SIGINT, stop.clone())
        .and_then(|_| flag::register(SIGINT, stop.clone()))
        .and_then(|_| flag::register(SIGTERM, stop.clone()))
        .context("cannot listen for Ctrl-C")?;
    Ok(stop)
}
