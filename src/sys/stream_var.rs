//! `rl_instream` and `rl_outstream`, and the stream that stands in for the first to wake Python.

use super::stream::Stream;
use super::var::{Detach, Var};
use libc::FILE;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// The stream of the live [`StandIn`], and the one whose place it has.
static STAND_IN: AtomicPtr<FILE> = AtomicPtr::new(ptr::null_mut());
static REPLACED: AtomicPtr<FILE> = AtomicPtr::new(ptr::null_mut());

impl Var<*mut FILE> {
    /// Looks through a stand-in, so that no [`Stream`] outlives its closing.
    fn host_stream(self) -> *mut FILE {
        let stream = self.get();
        let is_stand_in = !stream.is_null() && stream == STAND_IN.load(Relaxed);
        if is_stand_in { REPLACED.load(Relaxed) } else { stream }
    }

    /// NULL stands for standard input.
    pub fn input_stream(self) -> Stream {
        // SAFETY: the variable holds NULL or an open stream.
        unsafe { Stream::input(self.host_stream()) }
    }

    /// NULL stands for standard output.
    pub fn output_stream(self) -> Stream {
        // SAFETY: the variable holds NULL or an open stream.
        unsafe { Stream::output(self.host_stream()) }
    }

    pub fn set_stream(self, stream: Stream) {
        // SAFETY: the stream is open.
        unsafe { self.set_pointer(stream.as_ptr()) }
    }
}

impl Detach for Var<*mut FILE> {
    fn detach(&self) -> Self {
        // SAFETY: NULL or an open stream.
        unsafe { Self::private(self.host_stream()) }
    }
}

/// While this lives, a variable holds a stream that can always be read from.
pub struct StandIn {
    variable: Var<*mut FILE>,
    stream: *mut FILE,
    replaced: Stream,
}

impl StandIn {
    /// One for CPython's `select`. There is none while an input hook, such as tkinter's, would
    /// go on to wait for the real input.
    pub fn for_python(variable: Var<*mut FILE>) -> Option<Self> {
        let replaced = variable.input_stream();
        // SAFETY: the names are C strings, and the symbol is a variable that holds a pointer. The
        // stream is open until `drop` has taken it out of the variable.
        unsafe {
            let hook = libc::dlsym(libc::RTLD_DEFAULT, c"PyOS_InputHook".as_ptr());
            hook.cast::<usize>().as_ref().filter(|&&function| function == 0)?;
            let stream = libc::fopen(c"/dev/null".as_ptr(), c"re".as_ptr());
            let opened = (!stream.is_null()).then(|| Self { variable, stream, replaced })?;
            if libc::fileno(stream) as usize >= libc::FD_SETSIZE {
                return None;
            }
            STAND_IN.store(stream, Relaxed);
            REPLACED.store(replaced.as_ptr(), Relaxed);
            variable.set_pointer(stream);
            Some(opened)
        }
    }
}

impl Drop for StandIn {
    fn drop(&mut self) {
        if self.variable.get() == self.stream {
            self.variable.set_stream(self.replaced);
        }
        let _ = STAND_IN.compare_exchange(self.stream, ptr::null_mut(), Relaxed, Relaxed);
        // SAFETY: the stream is open, and ours.
        unsafe { libc::fclose(self.stream) };
    }
}
