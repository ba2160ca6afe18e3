//! A program on a pseudo-terminal, and the screen that a person would see.

use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::path::Path;
use std::process::{Child, ExitStatus};
use std::time::Instant;

use super::pty::{self, Modes, Pty};
use super::{Program, patience};

const SCROLLBACK_ROWS: usize = 1000;

/// Every `wait_*` method panics, showing the screen, if its condition does not come true.
pub struct Terminal {
    program: Program,
    child: Child,
    pty: Pty,
    emulator: vt100::Parser,
    output: Vec<u8>,
    first_modes: Modes,
    library_seen: bool,
}

impl Terminal {
    pub(super) fn start(program: Program, (columns, rows): (u16, u16)) -> Self {
        let pty = Pty::open();
        pty.resize(columns, rows);
        let first_modes = pty.modes();
        let slave = || pty.slave.try_clone().unwrap();
        let mut command = program.command();
        command.stdin(slave()).stdout(slave()).stderr(slave());
        Self {
            child: pty::spawn_in_new_session(command),
            emulator: vt100::Parser::new(rows, columns, SCROLLBACK_ROWS),
            output: Vec::new(),
            library_seen: false,
            program,
            pty,
            first_modes,
        }
    }

    pub fn home(&self) -> &Path {
        self.program.home()
    }

    pub fn pid(&self) -> u32 {
        self.child.id()
    }

    /// Types keys. The first call waits until the program has loaded the right library, and no other.
    #[track_caller]
    pub fn send(&mut self, keys: impl AsRef<[u8]>) {
        self.assert_library();
        let deadline = Instant::now() + patience();
        let mut rest = keys.as_ref();
        while !rest.is_empty() {
            match self.pty.master.write(rest) {
                Ok(count) => rest = &rest[count..],
                Err(error)
                    if error.kind() == ErrorKind::WouldBlock && Instant::now() < deadline =>
                {
                    self.pty.pause(libc::POLLIN | libc::POLLOUT);
                    self.take_output();
                }
                Err(error) => self.fail(&format!("room for more keys ({error})")),
            }
        }
    }

    /// Types keys once the editor reads them, and waits until `text` is on the screen.
    #[track_caller]
    pub fn type_until(&mut self, keys: impl AsRef<[u8]>, text: &str) {
        self.wait_until_raw();
        self.send(keys);
        self.wait_for(text);
    }

    /// Types keys, and waits until the program has read them all and is asleep: the way to
    /// show that something does *not* happen, or to keep two keys from arriving together.
    #[track_caller]
    pub fn send_and_settle(&mut self, keys: impl AsRef<[u8]>) {
        self.send(keys);
        self.wait_until_idle();
    }

    #[track_caller]
    pub fn assert_library(&mut self) {
        if !self.library_seen {
            self.wait_until("the library to be loaded", |this| {
                this.program.expected_library().is_loaded_by(this.pid())
            });
            self.library_seen = true;
        }
    }

    #[track_caller]
    pub fn signal(&mut self, signal: libc::c_int) {
        self.assert_library();
        pty::signal(&self.child, signal);
    }

    /// Changes the window's size. The emulator cuts long rows; it does not reflow them.
    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.take_output();
        self.emulator.screen_mut().set_size(rows, columns);
        self.pty.resize(columns, rows);
    }

    /// Closes the terminal, as when a connection drops, and waits for the program to end.
    #[track_caller]
    pub fn hang_up(mut self) -> ExitStatus {
        self.assert_library();
        self.pty.master = File::open("/dev/null").unwrap();
        self.wait_for_exit()
    }

    /// The cells with their attributes, and the modes that the program has set.
    pub fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    /// The screen's rows, without trailing blanks and without the empty rows at the end.
    pub fn rows(&self) -> Vec<String> {
        let width = self.screen().size().1;
        let mut rows: Vec<_> =
            self.screen().rows(0, width).map(|row| row.trim_end().to_owned()).collect();
        while rows.pop_if(|row| row.is_empty()).is_some() {}
        rows
    }

    /// The cursor's row and column, from zero.
    pub fn cursor(&self) -> (u16, u16) {
        self.screen().cursor_position()
    }

    /// The row that the cursor is on, without trailing blanks.
    pub fn cursor_row(&self) -> String {
        self.rows().into_iter().nth(self.cursor().0.into()).unwrap_or_default()
    }

    /// Every byte that the program has written so far.
    pub fn output(&self) -> &[u8] {
        &self.output
    }

    pub fn modes(&self) -> Modes {
        self.pty.modes()
    }

    pub fn is_raw(&self) -> bool {
        self.modes().local & libc::ICANON == 0
    }

    /// Whether the tty's settings are as at the start, with bracketed paste off.
    pub fn is_restored(&self) -> bool {
        self.modes() == self.first_modes && !self.screen().bracketed_paste()
    }

    /// The process's state as `ps` shows it: `S` is asleep, `T` stopped.
    pub fn process_state(&self) -> char {
        let stat =
            std::fs::read_to_string(format!("/proc/{}/stat", self.pid())).unwrap_or_default();
        stat.rsplit_once(") ").and_then(|(_, rest)| rest.chars().next()).unwrap_or('X')
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, condition: impl Fn(&Self) -> bool) {
        let deadline = Instant::now() + patience();
        loop {
            let hopeless = self.child.try_wait().unwrap().is_some() || Instant::now() > deadline;
            self.take_output();
            if condition(self) {
                return;
            }
            if hopeless {
                self.fail(what);
            }
            self.pty.pause(libc::POLLIN);
        }
    }

    /// Waits until `text` is on the screen, whose `rows` are joined by newlines.
    #[track_caller]
    pub fn wait_for(&mut self, text: &str) {
        self.wait_until(&format!("{text:?}"), |this| this.rows().join("\n").contains(text));
    }

    /// Waits until the screen shows exactly these rows.
    #[track_caller]
    pub fn wait_for_rows(&mut self, rows: &[&str]) {
        self.wait_until(&format!("the rows {rows:#?}"), |this| this.rows() == rows);
    }

    /// Waits until the editor reads keys, and the cursor's row is exactly `row`.
    #[track_caller]
    pub fn wait_for_line(&mut self, row: &str) {
        self.wait_until(&format!("the cursor on {row:?}"), |this| {
            this.cursor_row() == row && this.is_raw()
        });
    }

    #[track_caller]
    pub fn wait_for_cursor(&mut self, row: u16, column: u16) {
        self.wait_until(&format!("the cursor at {:?}", (row, column)), |this| {
            this.cursor() == (row, column)
        });
    }

    /// Waits until the program has written these bytes, which must not be empty.
    #[track_caller]
    pub fn wait_for_bytes(&mut self, bytes: impl AsRef<[u8]>) {
        let bytes = bytes.as_ref();
        let what = format!("the bytes \"{}\"", bytes.escape_ascii());
        self.wait_until(&what, |this| memchr::memmem::find(&this.output, bytes).is_some());
    }

    #[track_caller]
    pub fn wait_until_raw(&mut self) {
        self.wait_until("raw mode", Self::is_raw);
    }

    /// Waits until the program has read all input and sleeps, and takes in what it wrote.
    #[track_caller]
    pub fn wait_until_idle(&mut self) {
        loop {
            self.wait_until("the program to be idle", |this| {
                !this.pty.has_unread_input() && this.process_state() == 'S'
            });
            // It may have been asleep on a full output queue.
            if !self.take_output() && self.process_state() == 'S' {
                self.take_output();
                return;
            }
        }
    }

    #[track_caller]
    pub fn wait_for_exit(&mut self) -> ExitStatus {
        self.wait_until("the program to end", |this| matches!(this.process_state(), 'Z' | 'X'));
        let status = self.child.wait().unwrap();
        self.take_output();
        status
    }

    /// Feeds the emulator what the program has written, and says whether there was any.
    fn take_output(&mut self) -> bool {
        let start = self.output.len();
        // Bounded, so that a program that writes for ever still meets the deadline.
        // The error is the end of what waits.
        let _ = (&self.pty.master).take(1 << 20).read_to_end(&mut self.output);
        self.emulator.process(&self.output[start..]);
        self.output.len() > start
    }

    #[track_caller]
    fn fail(&mut self, awaited: &str) -> ! {
        let state = match self.child.try_wait().unwrap() {
            Some(status) => format!("has ended ({status})"),
            None => "is running".to_owned(),
        };
        let rows: String = self.rows().iter().map(|row| format!("|{row}\n")).collect();
        let last = self.output[self.output.len().saturating_sub(300)..].escape_ascii();
        panic!(
            "waited in vain for {awaited}\nThe program {state}, with the cursor at {:?}:\n{rows}Its last bytes: {last}",
            self.cursor()
        );
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        pty::kill_session(&mut self.child);
    }
}
