//! Asking for a string on the line, and running a command by the name so given.

use super::modern::help::{self, KeyMeaning, KeyScope};
use super::modern::{command_list, selection};
use super::{Invocation, call, refuse, run};
use crate::editor::Editor;
use crate::keymap::{Command, ESCAPE, RUBOUT, control};
use crate::session::{Abort, Outcome, Session, Status};

const QUOTE: u8 = control(b'v');
const ERASE: u8 = control(b'h');
const ERASE_WORD: u8 = control(b'w');
const ERASE_LINE: u8 = control(b'u');
const CANCEL: u8 = control(b'g');
const INTERRUPT: u8 = control(b'c');

const SCOPE: KeyScope = KeyScope {
    title: "At this question",
    meaning: |_, keys| match *keys {
        [b'\r' | b'\n'] => KeyMeaning::Special("Go ahead with this text"),
        [CANCEL] => KeyMeaning::Special("Give up, and restore the line"),
        [ERASE | RUBOUT] => KeyMeaning::Runs(Command::BackwardDeleteChar),
        [ERASE_WORD] => KeyMeaning::Runs(Command::UnixWordRubout),
        [ERASE_LINE] => KeyMeaning::Runs(Command::UnixLineDiscard),
        _ => KeyMeaning::Nothing,
    },
};

/// Borrows the line to read a string after the prompt and `sign`. `None` if the user gave up.
/// The line is as it was afterwards, and the message is still to be cleared.
pub async fn ask(
    session: &Session,
    sign: u8,
    complete: Option<fn(&mut Editor)>,
) -> Result<Option<Vec<u8>>, Abort> {
    let message = {
        let mut editor = session.editor();
        editor.set_line_aside();
        editor.line.load(b"");
        [editor.prompt_last_line(), vec![sign]].concat()
    };
    let answer = match session.message(&message).await {
        Ok(()) => edit_answer(session, complete).await,
        Err(abort) => Err(abort),
    };
    let mut editor = session.editor();
    let answer = answer.map(|given| given.then(|| editor.line.bytes().to_vec()));
    editor.take_line_back();
    answer
}

async fn edit_answer(session: &Session, complete: Option<fn(&mut Editor)>) -> Result<bool, Abort> {
    loop {
        let Some(key) = session.read_key().await? else { return Ok(false) };
        let once = Invocation { count: 1, key: key.into() };
        session.editor().reset_argument();
        match (key, complete) {
            (b'\r' | b'\n', _) => return Ok(true),
            (CANCEL | INTERRUPT, _) => return refuse(&mut session.editor()).map(|_| false),
            (ERASE | RUBOUT, _) if session.editor().line.point == 0 => return Ok(false),
            (ERASE | RUBOUT, _) => _ = run(session, Command::BackwardDeleteChar, once).await?,
            (ERASE_WORD, _) => _ = run(session, Command::UnixWordRubout, once).await?,
            (ERASE_LINE, _) => _ = run(session, Command::UnixLineDiscard, once).await?,
            (QUOTE, Some(_)) => _ = run(session, Command::QuotedInsert, once).await?,
            (b'\t' | b' ', Some(complete)) => complete(&mut session.editor()),
            (0, _) => {}
            (ESCAPE, _) if session.finish_paste_marker(1).await? => {
                let text = session.read_paste().await?;
                session.editor().line.insert(&text);
            }
            (ESCAPE, _) if help::starts_help_key(session, key).await? => {
                help::show(session, SCOPE).await?;
            }
            _ => {
                let character = session.finish_character(key).await?;
                session.editor().line.insert(&character);
            }
        }
        session.redisplay().await?;
    }
}

/// Extends the name as far as the commands agree, and lists them if that is no further.
fn complete_name(editor: &mut Editor) {
    let mut names = editor.names_for_user();
    names.retain(|name| name.starts_with(editor.line.bytes()));
    names.sort();
    let (Some(first), Some(last)) = (names.first(), names.last()) else {
        editor.ding();
        return;
    };
    let common = first.iter().zip(last).take_while(|(one, other)| one == other).count();
    if common > editor.line.len() || names.len() == 1 {
        editor.line.insert(&first[editor.line.len()..common]);
        return;
    }
    editor.move_below_line();
    let width = names.iter().map(Vec::len).max().unwrap_or(0) + 2;
    for row in names.chunks((editor.screen_size().columns / width).max(1)) {
        let cells = row.iter().map(|name| format!("{:width$}", name.escape_ascii().to_string()));
        editor.output.extend(cells.collect::<String>().trim_end().bytes().chain(*b"\n"));
    }
    editor.on_new_line();
}

pub async fn execute(session: &Session, invocation: Invocation) -> Outcome {
    let vars = session.vars;
    let argument =
        [vars.argument, vars.argument_sign, vars.explicit_argument].map(|part| (part, part.get()));
    session.editor().line.region_active = false;
    let has_list = command_list::is_offered(&mut session.editor());
    let name = match has_list {
        true => command_list::ask(session).await?,
        false => ask(session, b'!', Some(complete_name)).await?,
    };
    session.editor().resume_selection();
    session.clear_message().await?;
    let Some(name) = name.filter(|name| !name.is_empty()) else { return Ok(Status::Failed) };
    let function = session.editor().function_for_user(&name);
    let Some(function) = function else { return refuse(&mut session.editor()) };
    for (part, value) in argument {
        part.set(value);
    }
    let (command, selected) = {
        let editor = session.editor();
        (editor.bindings.command_at(function), editor.selection())
    };
    let usual = Box::pin(call(session, function, invocation));
    match selected {
        Some(span) => selection::run_on(session, span, (command, invocation), usual).await,
        None => usual.await,
    }
}
