//! What a terminal's settings mean for the keys.

use std::io;
use std::os::fd::AsFd;

use rustix::termios::{
    self, InputModes, LocalModes, OptionalActions, OutputModes, SpecialCodeIndex as Code, Termios,
};

/// The keys on which a terminal acts in line mode.
const SPECIAL_KEYS: [Code; 13] = [
    Code::VINTR,
    Code::VQUIT,
    Code::VSUSP,
    Code::VERASE,
    Code::VKILL,
    Code::VWERASE,
    Code::VEOF,
    Code::VEOL,
    Code::VEOL2,
    Code::VSTART,
    Code::VSTOP,
    Code::VREPRINT,
    Code::VLNEXT,
];

/// How a program takes its input.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    /// By lines, with echo on: the one way in which we edit.
    Lines,
    SecretLines,
    Raw,
}

/// Whether a terminal adds a carriage return to each newline, among other things.
#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    Processed,
    Untouched,
}

#[derive(Clone)]
pub struct Modes(Termios);

impl Modes {
    pub fn of(terminal: impl AsFd) -> io::Result<Self> {
        Ok(Self(termios::tcgetattr(terminal)?))
    }

    pub fn apply(&self, terminal: impl AsFd) -> io::Result<()> {
        let set = || termios::tcsetattr(&terminal, OptionalActions::Drain, &self.0);
        Ok(rustix::io::retry_on_intr(set)?)
    }

    fn has(&self, mode: LocalModes) -> bool {
        self.0.local_modes.contains(mode)
    }

    pub fn reading(&self) -> Reading {
        match (self.has(LocalModes::ICANON), self.has(LocalModes::ECHO)) {
            (false, _) => Reading::Raw,
            (true, false) => Reading::SecretLines,
            (true, true) => Reading::Lines,
        }
    }

    /// `None` if it is switched off.
    fn key(&self, code: Code) -> Option<u8> {
        Some(self.0.special_codes[code]).filter(|&key| key != libc::_POSIX_VDISABLE)
    }

    pub fn end_of_file_key(&self) -> Option<u8> {
        self.key(Code::VEOF)
    }

    pub fn quoting_key(&self) -> Option<u8> {
        self.key(Code::VLNEXT).filter(|_| self.has(LocalModes::IEXTEN))
    }

    pub fn is_special(&self, byte: u8) -> bool {
        byte == b'\r' || SPECIAL_KEYS.iter().any(|&code| self.key(code) == Some(byte))
    }

    pub fn sends_signal(&self, byte: u8) -> bool {
        self.has(LocalModes::ISIG)
            && [Code::VINTR, Code::VQUIT, Code::VSUSP].map(|it| self.key(it)).contains(&Some(byte))
    }

    /// Whether the key sends a signal, and drops the input that has not been read.
    pub fn drops_input(&self, byte: u8) -> bool {
        self.sends_signal(byte) && !self.has(LocalModes::NOFLSH)
    }

    pub fn suspends(&self, byte: u8) -> bool {
        self.key(Code::VSUSP) == Some(byte)
    }

    pub fn controls_flow(&self, byte: u8) -> bool {
        self.0.input_modes.contains(InputModes::IXON)
            && [self.key(Code::VSTART), self.key(Code::VSTOP)].contains(&Some(byte))
    }

    /// The key that restarts the output, if any other would too.
    pub fn restart_for_any_key(&self) -> Option<u8> {
        self.key(Code::VSTART).filter(|_| self.0.input_modes.contains(InputModes::IXANY))
    }

    pub fn spells_control_keys(&self) -> bool {
        self.has(LocalModes::ECHOCTL)
    }

    /// Every key is read as it is. The program's own terminal does all that this one would.
    #[must_use]
    pub fn transparent(&self, output: Output) -> Self {
        let mut modes = self.0.clone();
        modes.make_raw();
        modes.control_modes = self.0.control_modes;
        modes.output_modes = match output {
            Output::Processed => self.0.output_modes | OutputModes::OPOST | OutputModes::ONLCR,
            Output::Untouched => self.0.output_modes - OutputModes::OPOST,
        };
        Self(modes)
    }

    pub fn takes_keys_like(&self, other: &Self) -> bool {
        (self.0.input_modes, self.0.local_modes) == (other.0.input_modes, other.0.local_modes)
    }

    pub fn has_special_keys_of(&self, other: &Self) -> bool {
        SPECIAL_KEYS.iter().all(|&code| self.key(code) == other.key(code))
    }

    #[must_use]
    pub fn with_special_keys_of(mut self, other: &Self) -> Self {
        for code in SPECIAL_KEYS {
            self.0.special_codes[code] = other.0.special_codes[code];
        }
        self
    }
}
