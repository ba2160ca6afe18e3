//! The loop between the user's terminal and the program's.

mod editing;
mod input;
mod output;
mod reads;
mod signals;
mod sources;

use std::io;
use std::os::fd::AsFd;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::rc::Rc;
use std::time::{Duration, Instant};

use readline::tools::program_named;
use rustix::event::epoll::EventFlags;

use super::inner::Inner;
use super::modes::Reading;
use super::monitor::Job;
use super::outbox::Outbox;
use super::prompts::KnownPrompts;
use super::screen::{Draft, Screen};
use super::shared::Shared;
use crate::sys::signals::Caught;
use sources::{Ready, Source, Sources};

/// Nothing announces that the program has read a line, or waits for one. We look after a part of
/// the time that it has taken so far, within these bounds.
const SOONEST_LOOK: Duration = Duration::from_micros(50);
const LATEST_LOOK: Duration = Duration::from_millis(20);

/// A program that has printed its prompt waits at it after one of these times.
const PROMPT_LOOKS: [Duration; 3] =
    [Duration::from_millis(2), Duration::from_millis(20), Duration::from_millis(200)];

/// A shell sends no signal when it brings a running job to the foreground.
const BACKGROUND_LOOK: Duration = Duration::from_millis(50);

/// More output than a terminal holds, in batches.
const LAST_BATCHES: usize = 16;

pub struct Relay {
    shared: Rc<Shared>,
    screen: Screen,
    inner: Inner,
    job: Job,
    /// The program's, in the table.
    name: Vec<u8>,
    /// The same, or that of the job to which it has given the terminal.
    reader: Vec<u8>,
    prompts: KnownPrompts,
    caught: Caught,
    sources: Sources,
    outbox: Outbox,
    /// As the screen and the keys were last set up for.
    reading: Reading,
    /// Whether echo has been on ever since the sent lines were last seen to be unread.
    echo_has_held: bool,
    /// Whether the program was waiting for more when the lines that it had read were counted.
    was_awaited: bool,
    /// Whether lines were left over when the last were sent.
    has_backlog: bool,
    /// Whether several lines have been pasted into the text being edited.
    has_pasted_lines: bool,
    /// The lines so far of a history entry that is being read.
    entry: Vec<Vec<u8>>,
    /// The bytes of a line with echo off that are in the program's terminal.
    secret_len: usize,
    last_output: Instant,
    /// How many of `PROMPT_LOOKS` have been taken since.
    prompt_looks: usize,
    /// The line at the last `C-z`.
    draft: Option<Draft>,
}

/// Whether another step may get further.
#[derive(PartialEq)]
enum Step {
    Taken,
    Blocked,
}

enum Event {
    Ended(ExitStatus),
    HungUp,
}

impl Relay {
    pub fn new(
        shared: Rc<Shared>,
        screen: Screen,
        (job, inner): (Job, Inner),
        name: Vec<u8>,
    ) -> io::Result<Self> {
        let (caught, mut sources) = (Caught::start(&signals::CAUGHT)?, Sources::new()?);
        for (source, descriptor) in [
            (Source::Keyboard, shared.outer.as_fd()),
            (Source::Output, inner.as_fd()),
            (Source::Settings, inner.alarm.as_fd()),
            (Source::Signals, caught.as_fd()),
            (Source::Reports, job.as_fd()),
        ] {
            sources.want(source, descriptor, EventFlags::IN)?;
        }
        Ok(Self {
            caught,
            sources,
            reading: inner.modes.reading(),
            shared,
            screen,
            inner,
            job,
            prompts: KnownPrompts::of(program_named(&name)),
            reader: name.clone(),
            name,
            outbox: Outbox::new(),
            echo_has_held: false,
            was_awaited: false,
            has_backlog: false,
            has_pasted_lines: false,
            entry: Vec::new(),
            secret_len: 0,
            last_output: Instant::now(),
            prompt_looks: 0,
            draft: None,
        })
    }

    /// Runs until the program has ended.
    pub fn run(mut self) -> ExitStatus {
        let typed = self.shared.outer.lines_typed_ahead();
        self.shared.keys.borrow_mut().receive(&typed);
        self.take_terminal();
        loop {
            match self.turn() {
                Ok(()) => {}
                Err(Event::Ended(status)) => return self.finish(status),
                Err(Event::HungUp) => return self.hang_up(),
            }
        }
    }

    fn turn(&mut self) -> Result<(), Event> {
        if self.shared.outer.is_taken() {
            self.pass_input();
            self.look_for_prompt();
        } else {
            self.mind_background();
        }
        let ready = self.wait();
        if ready.has(Source::Settings) {
            self.inner.alarm.take_event();
        }
        self.inner.send_more();
        if ready.has(Source::Output) || !self.outbox.is_idle() || self.has_reading_changed() {
            self.pass_output();
        }
        if ready.has(Source::Signals) || self.caught.has_any() || self.shared.was_lent.get() {
            self.act_on_signals()?;
        }
        if ready.has(Source::Reports) {
            let status = self.job.next_status();
            self.suspend(status.stopped_signal().ok_or(Event::Ended(status))?);
        } else if ready.has(Source::Keyboard) {
            self.shared.keys.borrow_mut().modes = self.inner.modes.clone();
            self.shared.receive_keys().ok_or(Event::HungUp)?;
        }
        Ok(())
    }

    fn has_reading_changed(&mut self) -> bool {
        self.inner.refresh_modes();
        self.inner.modes.reading() != self.reading
    }

    fn wait(&mut self) -> Ready {
        let only_if = |wanted, events| if wanted { events } else { EventFlags::empty() };
        let (outer, has_unsent) = (&self.shared.outer, self.inner.has_unsent());
        // The keyboard waits, as it does behind a full terminal. In line mode `C-c` must get by.
        let is_full = has_unsent && self.reading == Reading::Raw;
        let keys = only_if(outer.is_taken() && !is_full, EventFlags::IN);
        let room = only_if(has_unsent, EventFlags::OUT);
        // A change needs no memory, so it cannot fail.
        let _ = self.sources.want(Source::Keyboard, outer.as_fd(), keys);
        let _ = self.sources.want(Source::Output, self.inner.as_fd(), EventFlags::IN | room);
        self.sources.wait(self.next_look())
    }

    /// How long we may sleep if nothing happens.
    fn next_look(&self) -> Option<Duration> {
        if !self.shared.outer.is_taken() {
            Some(BACKGROUND_LOOK)
        } else if !self.outbox.is_idle() || !self.shared.keys.borrow().is_empty() {
            let latest = self.outbox.last_progress.max(self.last_output);
            Some((latest.elapsed() / 2).clamp(SOONEST_LOOK, LATEST_LOOK))
        } else {
            self.until_prompt_look()
        }
    }

    fn until_prompt_look(&self) -> Option<Duration> {
        let due = PROMPT_LOOKS.get(self.prompt_looks).filter(|_| self.reading == Reading::Lines)?;
        Some(due.saturating_sub(self.last_output.elapsed()))
    }

    /// Begins the line before its first key, for what the editor shows on an empty one.
    fn look_for_prompt(&mut self) {
        if self.until_prompt_look() != Some(Duration::ZERO) {
            return;
        }
        self.prompt_looks += 1;
        self.screen.prepare(&self.inner.modes);
        if !self.screen.is_anchored()
            && self.outbox.is_idle()
            && self.program_waits()
            && self.reading == Reading::Lines
        {
            self.begin_at_prompt();
        }
    }

    fn take_terminal(&mut self) {
        self.shared.outer.take();
        self.resize();
        if self.reading == Reading::Lines {
            self.screen.prepare(&self.inner.modes);
        }
    }

    fn pass_last_output(&mut self) {
        (0..LAST_BATCHES).find(|_| self.pass_output());
    }

    /// What the program has not read is the shell's, as it would be without us.
    fn finish(mut self, status: ExitStatus) -> ExitStatus {
        // The shell would run the lines of a block that was never accepted.
        let typed = Some(self.screen.withdraw()).filter(|text| !text.contains(&b'\n'));
        self.pass_last_output();
        let unread = [
            self.inner.take_unread_input(),
            self.outbox.take_unsent_as_keys(None),
            typed.unwrap_or_default(),
            self.shared.keys.borrow_mut().take_all(),
        ];
        self.end_entry();
        self.screen.release();
        self.shared.outer.unread(&unread.concat());
        status
    }

    /// Closes the program's terminal, as ours has been, and waits for what it makes of that.
    fn hang_up(mut self) -> ExitStatus {
        self.give_up_unread_lines();
        let Self { inner, mut job, caught, .. } = self;
        drop(inner);
        signals::await_end(&mut job, &caught)
    }
}
