//! Acting on caught signals: give the terminal back, pass the signal on, take the terminal again.

use super::{Abort, Session, Signals, rarely};
use crate::editor::State;
use crate::sys::linkage::is_built_for_libedit;
use crate::sys::signals;
use crate::sys::tty::Flow;
use libc::{SIGINT, SIGWINCH};

impl Session {
    /// `rl_set_signals`.
    pub fn catch_signals(&self) {
        self.console.catch_signals(self.vars);
    }

    /// `rl_clear_signals`.
    pub fn release_signals(&self) {
        self.console.release_signals();
    }

    /// Passes on the signals that have been caught.
    pub async fn check_signals(&self) -> Result<(), Abort> {
        if signals::pending().is_some() { rarely(self.act_on_each()).await } else { Ok(()) }
    }

    async fn act_on_each(&self) -> Result<(), Abort> {
        while let Some(signal) = signals::take_pending() {
            self.vars.enter(State::SignalHandler);
            let handled = self.act_on(signal).await;
            self.vars.leave(State::SignalHandler);
            handled?;
        }
        Ok(())
    }

    async fn act_on(&self, signal: i32) -> Result<(), Abort> {
        if signal == SIGWINCH {
            return self.resize().await;
        }
        // One that came as the line ended finds nothing to give back, or to take again.
        let was_caught = signals::are_installed();
        let was_editing = self.vars.is(State::TerminalPrepared) || was_caught;
        if signal == SIGINT {
            self.editor().delivery.cancel();
        }
        if was_editing {
            if signal == SIGINT {
                self.editor().completion.interrupt();
                self.editor().end_command_list();
                self.free_line_state().await?;
                if self.vars.is(State::Callback) {
                    self.abandon_command();
                }
            }
            self.editor().hide_decorations();
            if !is_built_for_libedit() {
                self.editor().echo_signal_key(signal);
            }
            self.clean_up_after_signal().await?;
        }
        self.outside(move |outside| outside.raise(signal)).await?;
        if was_editing {
            self.claim_terminal(if was_caught { Signals::Catch } else { Signals::LeaveToHost })
                .await?;
            if ![libc::SIGTSTP, libc::SIGTTIN, libc::SIGTTOU].contains(&signal) {
                self.note_interruption();
            }
        }
        Ok(())
    }

    /// libedit's `readline()` returns once the host's handler has, and mariadb counts on that to
    /// cancel the line.
    pub(super) fn note_interruption(&self) {
        if is_built_for_libedit() && !self.vars.is(State::Callback) {
            self.editor().input.was_interrupted = true;
        }
    }

    /// `rl_free_line_state`.
    pub async fn free_line_state(&self) -> Result<(), Abort> {
        {
            let mut editor = self.editor();
            editor.revert_edited_entries();
            editor.completion.menu = None;
            editor.stop_macros();
            editor.input.recorded.clear();
            editor.reset_argument();
        }
        // R clears the state bits of a search before it calls this.
        if self.has_parked() {
            return self.redisplay().await;
        }
        self.clear_host_message().await
    }

    /// `rl_cleanup_after_signal`.
    pub async fn clean_up_after_signal(&self) -> Result<(), Abort> {
        if self.vars.echoing.is_on() {
            let mut editor = self.editor();
            editor.hide_decorations();
            // The next key must not act on what is no longer to be seen.
            editor.close_key_help();
            editor.end_selection();
            editor.move_to_last_row();
            if editor.tty.taken.is_some() {
                self.console.set_flow(editor.output_stream().descriptor(), Flow::Running);
            }
        }
        self.editor().clear_pending_key();
        self.release_terminal().await
    }
}
