//! Whether a person is there, and the colours of what the launcher tells them.

use std::env;
use std::io::{self, Write};

use crossterm::style::{Color, Stylize};
use crossterm::tty::IsTty;

#[derive(Clone, Copy)]
pub enum Tone {
    Good,
    Doubtful,
    Bad,
}

/// Whether someone types the input, and would see a message.
pub fn is_interactive() -> bool {
    io::stdin().is_tty() && io::stderr().is_tty()
}

/// The text in the tone's colour, if the stream is a terminal whose user wants colours.
pub fn paint(text: &str, tone: Tone, stream: &impl IsTty) -> String {
    let is_unwanted = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_none_or(|name| name.is_empty() || name == "dumb");
    if is_unwanted || is_dumb || !stream.is_tty() {
        return text.to_owned();
    }
    let colour = match tone {
        Tone::Good => Color::DarkGreen,
        Tone::Doubtful => Color::DarkYellow,
        Tone::Bad => Color::DarkRed,
    };
    text.with(colour).to_string()
}

/// Prints one line on standard error.
pub fn say(tone: Tone, message: &str) {
    let mut stderr = io::stderr();
    let line = format!("{} {message}\n", paint("oxline:", tone, &stderr));
    // With no standard error there is nobody to tell.
    let _ = stderr.write_all(line.as_bytes());
}
