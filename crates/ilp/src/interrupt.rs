//! Lets a deadline end a run of HiGHS, also when it is a flag that brings the deadline forward.
#![allow(unsafe_code)]

use std::ffi::{c_char, c_int, c_void};

use highs::Model;
use highs_sys as sys;
use spanlab_search::Deadline;

/// Runs `solve` on a model that asks `deadline` between its steps. The model must not be run again
/// other than through this function, since it keeps the deadline's address.
pub(crate) fn until<M: std::borrow::BorrowMut<Model>, T>(
    deadline: Deadline,
    mut model: M,
    solve: impl FnOnce(M) -> T,
) -> T {
    let highs = model.borrow_mut().as_mut_ptr();
    // SAFETY: the model is alive, and `deadline` outlives the run.
    unsafe {
        sys::Highs_setCallback(highs, Some(ask), (&raw const deadline).cast_mut().cast());
        sys::Highs_startCallback(highs, sys::kHighsCallbackSimplexInterrupt);
        sys::Highs_startCallback(highs, sys::kHighsCallbackMipInterrupt);
    }
    solve(model)
}

unsafe extern "C" fn ask(
    _: c_int,
    _: *const c_char,
    _: *const sys::HighsCallbackDataOut,
    answer: *mut sys::HighsCallbackDataIn,
    deadline: *mut c_void,
) {
    // SAFETY: HiGHS passes its own answer, and the address that `until` gave it.
    unsafe {
        if let Some(answer) = answer.as_mut() {
            answer.user_interrupt = (*deadline.cast::<Deadline>()).has_passed().into();
        }
    }
}
