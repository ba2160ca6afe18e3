//! Running code that may call the host, so that `rl_abort` or a panic of ours can cut it short.

use super::task::{Erased, OutsideCall};
use std::ffi::{c_int, c_void};
use std::mem::MaybeUninit;

unsafe extern "C-unwind" {
    fn ox_call_with_landing(
        call: unsafe extern "C-unwind" fn(*mut c_void),
        argument: *mut c_void,
    ) -> c_int;
    safe fn ox_may_have_landing() -> c_int;
    fn ox_jump_back();
    fn ox_call_stopping_panics(
        call: unsafe extern "C-unwind" fn(*mut c_void) -> *mut c_void,
        argument: *mut c_void,
        is_panicking: extern "C" fn() -> c_int,
    ) -> *mut c_void;
    fn _Unwind_RaiseException(exception: *mut c_void) -> c_int;
}

#[derive(Clone, Copy)]
pub enum CallEnd {
    Returned(Erased),
    /// By [`abandon_call`].
    Abandoned,
    Panicked,
}

/// Runs `work`, and gives `None` if our own code panics in it. Unlike `catch_unwind`, this lets a
/// C++ exception or the cancellation of the thread pass.
pub fn stopping_panics<F: FnOnce() -> R + Copy, R>(work: F) -> Option<R> {
    /// # Safety
    /// `pair` points to the pair below.
    unsafe extern "C-unwind" fn call<F: FnOnce() -> R + Copy, R>(pair: *mut c_void) -> *mut c_void {
        // SAFETY: points to the pair below.
        let (work, result) = unsafe { &mut *pair.cast::<(F, MaybeUninit<R>)>() };
        result.write(work());
        std::ptr::null_mut()
    }
    extern "C" fn is_panicking() -> c_int {
        std::thread::panicking().into()
    }
    let mut pair = (work, MaybeUninit::<R>::uninit());
    // SAFETY: the pair outlives the call, which fills it unless it gives an exception.
    unsafe {
        let exception = ox_call_stopping_panics(call::<F, R>, (&raw mut pair).cast(), is_panicking);
        if exception.is_null() {
            return Some(pair.1.assume_init());
        }
        // Only Rust's own catch can end a panic.
        drop(std::panic::catch_unwind(|| _Unwind_RaiseException(exception)));
    }
    None
}

/// # Safety
/// No borrow of the editor is live, and the task that asked is still waiting.
pub unsafe fn run_outside(call: OutsideCall) -> CallEnd {
    /// # Safety
    /// `exchange` points to the exchange below.
    unsafe extern "C-unwind" fn run(exchange: *mut c_void) {
        // SAFETY: points to the exchange below; the rest is the outer caller's promise.
        unsafe {
            let (call, end) = &mut *exchange.cast::<(OutsideCall, CallEnd)>();
            *end = stopping_panics(|| call.run()).map_or(CallEnd::Panicked, CallEnd::Returned);
        }
    }
    let mut exchange = (call, CallEnd::Abandoned);
    // SAFETY: the exchange outlives the call, and no frame in between has a destructor.
    unsafe { ox_call_with_landing(run, (&raw mut exchange).cast()) };
    exchange.1
}

/// Whether this thread is in [`run_outside`], or has been jumped out of it.
pub fn may_be_outside() -> bool {
    ox_may_have_landing() != 0
}

/// Jumps out of the innermost [`run_outside`] on this thread. Returns if there is none.
///
/// # Safety
/// No Rust frame between here and there has a destructor pending.
pub unsafe fn abandon_call() {
    // SAFETY: the caller's promise.
    unsafe { ox_jump_back() }
}
