//! `rl_initialize`: what is set up once, and what is reset for each line.

use crate::editor::{Editor, State};
use crate::session::Session;
use crate::sys::locale;
use crate::text::Encoding;
use std::time::Instant;

/// Adopts the locale that the environment names, even if the host has not.
fn follow_locale(editor: &mut Editor) {
    let asked = ["LC_ALL", "LC_CTYPE", "LANG"]
        .into_iter()
        .find_map(|name| editor.environment.get(name).filter(|value| !value.is_empty()));
    let mut name = locale::name();
    if let Some(asked) = asked.filter(|asked| *asked != name) {
        locale::select(&asked);
        name = locale::name();
    }
    if name != editor.locale.1 {
        editor.locale = (Encoding::of_locale(), name);
        editor.line.encoding = editor.locale.0;
        editor.apply_locale_defaults();
    }
}

fn set_up(editor: &mut Editor) {
    let vars = editor.vars;
    vars.enter(State::Initializing);
    vars.input.set_stream(editor.input_stream());
    vars.output.set_stream(editor.output_stream());
    follow_locale(editor);
    editor.load_terminal(None);
    editor.bind_terminal_keys();
    if let Some(settings) = editor
        .console
        .settings(editor.input_stream().descriptor())
        .filter(|_| editor.settings.bind_tty_special_chars)
    {
        editor.bind_tty_keys(editor.bindings.current, &settings);
    }
    editor.completion.initialize();
    editor.read_user_init_file();
    crate::commands::complete::list::prepare_colors(editor);
    editor.bind_remaining_keys();
    vars.leave(State::Initializing);
    vars.enter(State::Initialized);
    editor.is_set_up = true;
}

/// Takes `byte-oriented` into account, which the host may change at any time.
pub fn select_encoding(editor: &mut Editor) {
    editor.line.encoding = if editor.settings.shared.byte_oriented.is_on() {
        Encoding::SingleByte
    } else {
        editor.locale.0
    };
}

pub fn initialize(session: &Session) {
    let vars = session.vars;
    session.abandon_command();
    {
        let mut editor = session.editor();
        if !editor.is_set_up {
            set_up(&mut editor);
        } else {
            follow_locale(&mut editor);
        }
        select_encoding(&mut editor);
        editor.completion.initialize();
        editor.bindings.branches.stop_skipping();
        editor.set_sequence(0, b"");
        // A line that the host abandoned must not leave its edits in the history.
        if editor.is_editing {
            editor.revert_edited_entries();
        }
        editor.line.load(b"");
        editor.line.take_changes();
        editor.line.open_groups = 0;
        editor.line.region_active = false;
        editor.delivery.is_from_text_editor = false;
        editor.delivery.was_held = false;
        editor.modern.indenting = Default::default();
        editor.input.was_interrupted = false;
        editor.recall.draft = None;
        let newest = editor.history.len();
        editor.history.set_position(newest);
        editor.input.ready = 0;
        editor.input.deadline =
            editor.input.time_limit.and_then(|limit| Instant::now().checked_add(limit));
    }
    session.editor().reset_line_display();
    vars.done.set(0);
    vars.last_function.set(None);
    vars.insert_mode.set(1);
    for state in [
        State::Done,
        State::EndOfFile,
        State::Timeout,
        State::ViCommandOnce,
        State::SignalHandler,
        State::ReadingCommand,
    ] {
        vars.leave(state);
    }
}
