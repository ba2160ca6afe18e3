//! Running an errand so that `rl_abort` can cut it short.

use super::task::{Erased, Errand};
use std::ffi::{c_int, c_void};

unsafe extern "C-unwind" {
    fn ox_call_with_landing(
        call: unsafe extern "C-unwind" fn(*mut c_void),
        argument: *mut c_void,
    ) -> c_int;
    fn ox_jump_back();
}

/// The errand's result, or `None` if [`abandon_errand`] ended it.
///
/// # Safety
/// No borrow of the editor is live, and the task that asked is still parked.
pub unsafe fn run_errand(errand: Errand) -> Option<Erased> {
    type Exchange = (Errand, Option<Erased>);
    /// # Safety
    /// `exchange` points to the exchange below.
    unsafe extern "C-unwind" fn call(exchange: *mut c_void) {
        // SAFETY: points to the exchange below; the rest is the outer caller's promise.
        unsafe {
            let exchange = exchange.cast::<Exchange>();
            (*exchange).1 = Some((*exchange).0.run());
        }
    }
    let mut exchange: Exchange = (errand, None);
    // SAFETY: the exchange outlives the call, and no frame in between has a destructor.
    unsafe { ox_call_with_landing(call, (&raw mut exchange).cast()) };
    exchange.1
}

/// Jumps out of the innermost errand on this thread. Returns if there is none.
///
/// # Safety
/// No Rust frame between here and that errand has a destructor pending.
pub unsafe fn abandon_errand() {
    // SAFETY: the caller's promise.
    unsafe { ox_jump_back() }
}
