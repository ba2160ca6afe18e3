//! The exported variables of the key loop. `abi/variables.rs` gives their C names and meanings.

use crate::sys::hooks::{CommandFn, FlagHook, KeyReader, LineHandler, PlainHook, StatusHook};
use crate::sys::keymap::Entry;
use crate::sys::var::HostOnlyText;
use libc::FILE;
use std::ffi::{c_char, c_int, c_ulong};
use std::sync::atomic::{Ordering, compiler_fence};

crate::sys::var::variables! {
    pub struct Vars {
        state: c_ulong,
        editing_mode: c_int,
        insert_mode: c_int,
        application: *const c_char,
        done: c_int,
        eof_found: c_int,
        pending_input: c_int,
        dispatching: c_int,
        explicit_argument: c_int,
        argument: c_int,
        argument_sign: c_int,
        last_function: Option<CommandFn>,
        input: *mut FILE,
        output: *mut FILE,
        startup_hook: Option<StatusHook>,
        pre_input_hook: Option<StatusHook>,
        event_hook: Option<StatusHook>,
        signal_event_hook: Option<StatusHook>,
        timeout_hook: Option<StatusHook>,
        input_available_hook: Option<StatusHook>,
        key_reader: Option<KeyReader>,
        prepare_terminal: Option<FlagHook>,
        restore_terminal: Option<PlainHook>,
        line_handler: Option<LineHandler>,
        executing_keymap: *mut Entry,
        executing_key: c_int,
        executing_keys: HostOnlyText,
        executing_keys_len: c_int,
        executing_macro: HostOnlyText,
        erase_empty_line: c_int,
        accept_after: c_int,
        catch_signals: c_int,
        catch_resize: c_int,
        persistent_handlers: c_int,
        echoing: c_int,
    }
}

/// The bits of `rl_readline_state` that the engine uses. Hosts test, set and clear them.
#[derive(Clone, Copy)]
pub enum State {
    Initializing = 1 << 0,
    Initialized = 1 << 1,
    TerminalPrepared = 1 << 2,
    ReadingCommand = 1 << 3,
    MetaNext = 1 << 4,
    Dispatching = 1 << 5,
    MoreInput = 1 << 6,
    IncrementalSearch = 1 << 7,
    NonIncrementalSearch = 1 << 8,
    Search = 1 << 9,
    NumericArgument = 1 << 10,
    MacroInput = 1 << 11,
    MacroDefinition = 1 << 12,
    Completing = 1 << 14,
    SignalHandler = 1 << 15,
    Undoing = 1 << 16,
    InputPending = 1 << 17,
    TtyCharsSaved = 1 << 18,
    Callback = 1 << 19,
    ViMotion = 1 << 20,
    MultiKey = 1 << 21,
    ViCommandOnce = 1 << 22,
    CharSearch = 1 << 23,
    Redisplaying = 1 << 24,
    Done = 1 << 25,
    Timeout = 1 << 26,
    EndOfFile = 1 << 27,
}

impl Vars {
    pub fn is(&self, state: State) -> bool {
        self.state.get() & state as c_ulong != 0
    }

    pub fn enter(&self, state: State) {
        self.state.set(self.state.get() | state as c_ulong);
    }

    pub fn leave(&self, state: State) {
        self.state.set(self.state.get() & !(state as c_ulong));
    }

    /// Runs `work` with `state` set, for a signal handler of the host's to see.
    pub fn during<R>(&self, state: State, work: impl FnOnce() -> R) -> R {
        self.enter(state);
        compiler_fence(Ordering::SeqCst);
        let result = work();
        compiler_fence(Ordering::SeqCst);
        self.leave(state);
        result
    }

    pub fn is_vi_mode(&self) -> bool {
        self.editing_mode.get() == 0
    }
}
