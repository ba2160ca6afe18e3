//! Raw mode, by way of the host's hooks if it has its own.

use super::{Abort, Session};
use crate::editor::{State, tty};
use crate::sys::stream::write_whole;
use crate::sys::tty::TtySettings;

/// Whether our signal handlers are installed as the terminal is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Signals {
    Catch,
    LeaveToHost,
}

impl Session {
    /// `rl_prep_terminal`.
    pub fn prepare_terminal(&self, eight_bit: bool) {
        let mut editor = self.editor();
        if editor.tty.taken.is_none() && editor.take_tty(eight_bit) {
            editor.set_terminal_modes();
            (self.observers.terminal_taken)(&mut editor);
        }
    }

    /// `rl_deprep_terminal`.
    pub fn restore_terminal(&self) {
        let mut editor = self.editor();
        editor.withdraw_wakeup();
        if editor.tty.taken.is_some() {
            (self.observers.terminal_leaving)(&mut editor);
            editor.reset_terminal_modes();
            editor.give_tty_back();
        }
    }

    /// For a thread that has ended in `readline()`. Its host may have closed the streams by now, so
    /// this goes by the terminal's descriptor alone.
    pub fn abandon_terminal(&self) {
        if self.vars.is(State::Callback) {
            return;
        }
        self.release_signals();
        let mut editor = self.editor();
        let Some(terminal) = editor.tty.taken else { return };
        (self.observers.terminal_leaving)(&mut editor);
        editor.reset_terminal_modes();
        let resets = std::mem::take(&mut editor.output);
        editor.give_tty_back();
        if self.console.settings(terminal).is_some() {
            write_whole(terminal, &resets);
        }
    }

    pub async fn wait_for_foreground(&self) -> Result<(), Abort> {
        let descriptor = {
            let editor = self.editor();
            editor.tty.taken.is_none().then(|| editor.input_stream().descriptor())
        };
        match descriptor {
            Some(descriptor) => {
                self.outside(move |outside| self.console.wait_for_foreground(outside, descriptor))
                    .await
            }
            None => Ok(()),
        }
    }

    pub async fn claim_terminal(&self, signals: Signals) -> Result<(), Abort> {
        let eight_bit = self.editor().settings.input_meta;
        let hook = self.vars.prepare_terminal.get();
        let is_ours =
            hook.is_some_and(|hook| std::ptr::fn_addr_eq(hook, self.default_hooks.prepare));
        match hook {
            Some(_) if is_ours => self.wait_for_foreground().await?,
            Some(hook) => {
                self.outside(move |outside| outside.call_with_flag(hook, eight_bit.into())).await?
            }
            None => {}
        }
        // In this order, no signal finds the terminal raw and uncared for.
        if signals == Signals::Catch {
            self.catch_signals();
        }
        if is_ours {
            self.prepare_terminal(eight_bit);
        }
        Ok(())
    }

    /// Gives the terminal back, and leaves the signals as they are.
    pub async fn yield_terminal(&self) -> Result<(), Abort> {
        self.editor().withdraw_wakeup();
        match self.vars.restore_terminal.get() {
            Some(hook) if std::ptr::fn_addr_eq(hook, self.default_hooks.restore) => {
                self.restore_terminal()
            }
            Some(hook) => self.outside(move |outside| outside.call_plain(hook)).await?,
            None => {}
        }
        Ok(())
    }

    /// Gives the terminal and the signals back as they were.
    pub async fn release_terminal(&self) -> Result<(), Abort> {
        let restored = self.yield_terminal().await;
        self.release_signals();
        restored
    }

    /// Undoes `release_terminal`.
    pub async fn reclaim_terminal(&self) -> Result<(), Abort> {
        self.claim_terminal(Signals::Catch).await
    }

    /// The next character, even if it is one that the terminal would turn into a signal.
    pub async fn read_literal(&self) -> Result<Option<Vec<u8>>, Abort> {
        // Between callback calls the host must stay interruptible.
        let switches = !self.vars.is(State::Callback);
        let apply = |adjust: fn(TtySettings) -> TtySettings| {
            let editor = self.editor();
            if let Some(descriptor) = editor.tty.taken.filter(|_| switches)
                && let Some(found) = editor.tty.found
            {
                let editing = tty::for_editing(found, editor.settings.input_meta);
                self.console.apply(descriptor, &adjust(editing));
            }
        };
        apply(TtySettings::without_special_keys);
        let character = self.read_character_as_sent().await;
        apply(std::convert::identity);
        character
    }
}
