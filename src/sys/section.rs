//! A stretch of code that its thread must not leave unnoticed. The thread cannot be cancelled in
//! it, and the C library tells us if a signal handler or the host jumps out of it.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

/// `struct _pthread_cleanup_buffer`. Each thread has a list of these, newest first. `longjmp`
/// calls and unlinks those in the frames that it leaves.
#[repr(C)]
struct CleanUp {
    routine: Option<unsafe extern "C" fn(*mut c_void)>,
    argument: *mut c_void,
    cancel_type: c_int,
    previous: Cell<*mut CleanUp>,
}

unsafe extern "C" {
    static oxline_single_threaded: *const u8;
    fn _pthread_cleanup_push(
        entry: *mut CleanUp,
        routine: unsafe extern "C" fn(*mut c_void),
        argument: *mut c_void,
    );
    fn _pthread_cleanup_pop(entry: *mut CleanUp, execute: c_int);
    fn pthread_setcancelstate(state: c_int, before: *mut c_int) -> c_int;
}

const CANCEL_DISABLE: c_int = 1;

/// Whether the C library knows the process to have one thread.
#[inline]
pub fn is_single_threaded() -> bool {
    // SAFETY: NULL, or the C library's flag, which any thread may read.
    unsafe { oxline_single_threaded.as_ref() }.is_some_and(|&flag| flag != 0)
}

#[repr(C)]
pub struct Section {
    entry: CleanUp,
    /// What the thread had before, if it may have to be put back.
    cancel_state: c_int,
    when_jumped_over: fn(SectionId),
}

/// Tells a section from any other that is under way. Never zero.
pub type SectionId = usize;

/// # Safety
/// `section` is the one that `Section::run` registered.
unsafe extern "C" fn jumped_over(section: *mut c_void) {
    // SAFETY: the argument is the section, whose frame has not been left yet.
    let section = unsafe { &*section.cast::<Section>() };
    (section.when_jumped_over)(section.id());
    section.restore_cancel_state();
}

impl Section {
    /// Runs `work`. If it is jumped over, `when_jumped_over` runs first, maybe in a signal handler.
    #[inline]
    pub fn run<R>(when_jumped_over: fn(SectionId), work: impl FnOnce(&Self) -> R) -> R {
        let entry = CleanUp {
            routine: None,
            argument: null_mut(),
            cancel_type: 0,
            previous: Cell::default(),
        };
        let mut section = Self { entry, cancel_state: CANCEL_DISABLE, when_jumped_over };
        let address = &raw mut section;
        // SAFETY: the section stays where it is until `drop` has unlinked it.
        unsafe {
            _pthread_cleanup_push(address.cast(), jumped_over, address.cast());
            if !is_single_threaded() {
                pthread_setcancelstate(CANCEL_DISABLE, &raw mut (*address).cancel_state);
            }
            work(&*address)
        }
    }

    pub fn id(&self) -> SectionId {
        std::ptr::from_ref(self).addr()
    }

    /// Whether this section began while `other` was under way on the same thread.
    pub fn is_inside(&self, other: SectionId) -> bool {
        // SAFETY: an entry is in the list for as long as its frame is on the stack.
        let previous = |entry: &&CleanUp| unsafe { entry.previous.get().as_ref() };
        let mut outer = std::iter::successors(Some(&self.entry), previous).skip(1);
        // After a jump that the C library was not told of, the entry may have been written over.
        let is_intact = |entry: &CleanUp| entry.argument.addr() == other;
        outer.find(|entry| std::ptr::from_ref(*entry).addr() == other).is_some_and(is_intact)
    }

    /// Takes `outer`, which was left without the C library being told, out of the thread's list.
    pub fn forget_outer(&self, outer: SectionId) {
        if self.entry.previous.get().addr() == outer {
            self.entry.previous.set(null_mut());
        }
    }

    fn restore_cancel_state(&self) {
        if self.cancel_state != CANCEL_DISABLE {
            // SAFETY: a state that the same function gave us.
            unsafe { pthread_setcancelstate(self.cancel_state, null_mut()) };
        }
    }
}

impl Drop for Section {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `run` has linked the entry, and any newer one is gone.
        unsafe { _pthread_cleanup_pop(&raw mut self.entry, 0) };
        self.restore_cancel_state();
    }
}

/// Runs `work`, whose waits and reads are not ready to have the thread cancelled in them.
pub fn uncancelled<R>(work: impl FnOnce() -> R) -> R {
    let mut before = CANCEL_DISABLE;
    // SAFETY: valid states, and a pointer to one.
    unsafe {
        pthread_setcancelstate(CANCEL_DISABLE, &raw mut before);
        let result = work();
        pthread_setcancelstate(before, null_mut());
        result
    }
}
