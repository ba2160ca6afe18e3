//! The terminal driver's settings.

use super::signals;
use super::task::Outside;
use std::io;
use std::os::fd::RawFd;

#[derive(Clone, Copy)]
pub struct TtySettings(libc::termios);

/// The characters that `stty` shows.
#[derive(Clone, Copy)]
pub enum SpecialKey {
    Interrupt = libc::VINTR as isize,
    Quit = libc::VQUIT as isize,
    Suspend = libc::VSUSP as isize,
    EndOfFile = libc::VEOF as isize,
    Erase = libc::VERASE as isize,
    EraseWord = libc::VWERASE as isize,
    EraseLine = libc::VKILL as isize,
    Literal = libc::VLNEXT as isize,
    StopOutput = libc::VSTOP as isize,
    StartOutput = libc::VSTART as isize,
}

impl TtySettings {
    /// `None` if the descriptor is no terminal.
    pub fn of(descriptor: RawFd) -> Option<Self> {
        // SAFETY: zero is a valid `termios`, and the kernel's is the start of the C library's.
        // The `ioctl` is used directly because Debian's `tcsetattr` makes three calls of one.
        unsafe {
            let mut settings: libc::termios = std::mem::zeroed();
            (libc::ioctl(descriptor, libc::TCGETS, &raw mut settings) == 0)
                .then_some(Self(settings))
        }
    }

    /// Those of a new terminal, as far as the editor looks at them.
    pub fn usual() -> Self {
        // SAFETY: zero is a valid `termios`.
        let mut settings: libc::termios = unsafe { std::mem::zeroed() };
        settings.c_lflag = libc::ICANON | libc::ISIG | libc::ECHO | libc::ECHOCTL;
        settings.c_iflag = libc::ICRNL | libc::IXON;
        for (slot, letter) in [
            (libc::VINTR, b'C'),
            (libc::VQUIT, b'\\'),
            (libc::VSUSP, b'Z'),
            (libc::VEOF, b'D'),
            (libc::VERASE, b'?'),
            (libc::VWERASE, b'W'),
            (libc::VKILL, b'U'),
            (libc::VLNEXT, b'V'),
            (libc::VSTART, b'Q'),
            (libc::VSTOP, b'S'),
        ] {
            settings.c_cc[slot] = letter ^ 0x40;
        }
        Self(settings)
    }

    /// Takes effect once the output so far has been sent. Typed-ahead input is kept.
    pub fn apply(&self, descriptor: RawFd) -> bool {
        // SAFETY: as in `of`.
        let attempt = || unsafe { libc::ioctl(descriptor, libc::TCSETSW, &raw const self.0) } == 0;
        let interrupted = || io::Error::last_os_error().kind() == io::ErrorKind::Interrupted;
        // In the background, SIGTTOU would interrupt every attempt.
        attempt() || interrupted() && signals::while_blocked(attempt)
    }

    pub fn key(&self, key: SpecialKey) -> Option<u8> {
        Some(self.0.c_cc[key as usize]).filter(|&key| key != libc::_POSIX_VDISABLE)
    }

    /// Whether the tty takes [`SpecialKey::StopOutput`] and [`SpecialKey::StartOutput`] for itself.
    pub fn has_flow_control(&self) -> bool {
        self.0.c_iflag & libc::IXON != 0
    }

    pub fn echoes(&self) -> bool {
        self.0.c_lflag & libc::ECHO != 0
    }

    pub fn echoes_control_keys(&self) -> bool {
        self.0.c_lflag & libc::ECHOCTL != 0
    }

    /// Each key as it is typed, unechoed and untranslated. Signal and flow-control keys still work.
    #[must_use]
    pub fn for_editing(mut self, eight_bit: bool) -> Self {
        let settings = &mut self.0;
        settings.c_lflag =
            settings.c_lflag & !(libc::ICANON | libc::ECHO | libc::FLUSHO) | libc::ISIG;
        settings.c_iflag &= !(libc::ICRNL | libc::INLCR);
        if eight_bit || settings.c_cflag & libc::CSIZE == libc::CS8 {
            settings.c_iflag &= !(libc::ISTRIP | libc::INPCK);
        }
        settings.c_cc[libc::VMIN] = 1;
        settings.c_cc[libc::VTIME] = 0;
        settings.c_cc[libc::VLNEXT] = libc::_POSIX_VDISABLE;
        settings.c_cc[libc::VDISCARD] = libc::_POSIX_VDISABLE;
        self
    }

    /// Enter comes as a newline and `C-j` as a carriage return.
    #[must_use]
    pub fn with_line_ends_swapped(mut self) -> Self {
        self.0.c_iflag |= libc::ICRNL | libc::INLCR;
        self
    }

    #[cfg(test)]
    pub fn without_echo(mut self) -> Self {
        self.0.c_lflag &= !libc::ECHO;
        self
    }

    /// Signal and flow-control keys are read like any other.
    #[must_use]
    pub fn without_special_keys(mut self) -> Self {
        self.0.c_lflag &= !libc::ISIG;
        self.0.c_iflag &= !libc::IXON;
        self
    }
}

/// Stops a background job until it has the terminal, so that it does not read the shell's settings.
pub fn wait_for_foreground(descriptor: RawFd) {
    // SAFETY: takes any descriptor. This is `tcdrain`, which job control applies to.
    unsafe { libc::ioctl(descriptor, libc::TCSBRK, 1) };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Stopped,
    Running,
}

/// Stops or restarts output, as `C-s` and `C-q` do.
pub fn set_output_flow(descriptor: RawFd, flow: Flow) {
    // SAFETY: takes any descriptor.
    signals::while_blocked(|| unsafe {
        libc::tcflow(descriptor, if flow == Flow::Running { libc::TCOON } else { libc::TCOOFF })
    });
}

impl Outside {
    /// Signals the foreground job, as the terminal driver does, if we are part of that job.
    pub fn signal_foreground(self, terminal: RawFd, signal: i32) {
        // SAFETY: these take any descriptor, group and signal.
        unsafe {
            if libc::tcgetpgrp(terminal) == libc::getpgrp() {
                libc::killpg(libc::getpgrp(), signal);
            }
        }
    }
}

static mut TO_RESTORE: Option<(RawFd, TtySettings)> = None;

pub fn remember_for_emergency(settings: Option<(RawFd, TtySettings)>) {
    // SAFETY: written only under the process-wide lock.
    unsafe { (&raw mut TO_RESTORE).write_volatile(settings) }
}

/// For a host's signal handler that has interrupted the engine, and so cannot reach the editor.
pub fn restore_in_emergency() {
    // SAFETY: the interrupted thread holds the lock, so nothing writes meanwhile.
    if let Some((descriptor, settings)) = unsafe { (&raw const TO_RESTORE).read_volatile() } {
        settings.apply(descriptor);
    }
}
