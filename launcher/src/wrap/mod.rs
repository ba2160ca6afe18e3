//! Line editing for a program that has none: it runs on a terminal of its own, and gets each line
//! from the editor. See `docs/wrap.md`.

mod inner;
mod keys;
mod modes;
mod monitor;
mod names;
mod options;
mod outbox;
mod outer;
mod prompts;
mod readers;
mod relay;
mod row;
mod screen;
mod shared;
mod watch;
mod words;

pub use names::known_without_editor;
pub use options::{Choice, Options};

use std::ffi::OsString;
use std::io;
use std::os::fd::AsFd;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::ExitStatus;
use std::rc::Rc;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Resource, Rlimit, getpid, setrlimit};

use crate::sys::library::Library;
use crate::sys::signals::{self, Target};
use crate::{Failure, locate, status, sys};
use inner::Inner;
use monitor::Job;
use names::Names;
use outer::Outer;
use relay::Relay;
use screen::Screen;
use shared::Shared;
use words::Words;

/// Runs `program` to its end, and ends as it has. `become_program` is called in its process.
pub fn run(
    program: &Path,
    arguments: &[OsString],
    options: &Options,
    become_program: impl FnOnce() -> Failure,
) -> Result<u8, Failure> {
    let words = Words::new(options.read_words()?);
    let path = locate::library()?;
    let library = Library::open(&path).map_err(|error| {
        Failure::own(format!("cannot use the library {}: {error}", path.display()))
    })?;
    let wrap = || {
        let outer = Outer::open()?;
        // First, so that the program inherits nothing that the editor sets.
        let started = Job::start(&outer, Inner::open(&outer)?, become_program)?;
        sys::adopt_locale();
        let names = Names::of(program, arguments);
        let shared = Rc::new(Shared::new(outer, words, library));
        let _restorer = Restorer(&shared.outer);
        let screen = Screen::start(shared.clone(), &names.own, options.language.as_deref())?;
        screen.set_program(&names.in_table);
        io::Result::Ok(Relay::new(shared.clone(), screen, started, names.in_table)?.run())
    };
    let failure = |error| Failure::own(format!("cannot wrap {}: {error}", program.display()));
    wrap().map(end_like).map_err(failure)
}

/// Gives the terminal back, also after a panic.
struct Restorer<'a>(&'a Outer);

impl Drop for Restorer<'_> {
    fn drop(&mut self) {
        self.0.give_back();
    }
}

fn end_like(program: ExitStatus) -> u8 {
    if let Some(signal) = program.signal() {
        // A core file of ours would replace the program's.
        let _ = setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) });
        signals::suffer(Target::Process(getpid()), signal);
    }
    program.code().map_or(status::OWN_FAILURE, |code| code as u8)
}

/// Whether one of `events` comes in time, or the descriptor hangs up.
fn wait_for(descriptor: impl AsFd, events: PollFlags, limit: Duration) -> bool {
    let (mut request, limit) = ([PollFd::new(&descriptor, events)], Timespec::try_from(limit).ok());
    rustix::io::retry_on_intr(|| poll(&mut request, limit.as_ref())).is_ok_and(|count| count > 0)
}
