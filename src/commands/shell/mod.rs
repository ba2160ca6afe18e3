//! bash's editing commands.

mod editor;
mod expansion;
mod prompt;
mod words;
mod world;

#[cfg(test)]
mod tests;

pub use prompt::{expand_prompt, format_prompt};

use super::{Action, refuse};
use crate::editor::Editor;
use crate::keymap::Command;
use crate::session::{Abort, Outcome};
use crate::shell::Fault;
use expansion::{Stage, expand_line, magic_space};

pub fn action(command: Command) -> Option<Action> {
    use Action::{Edit, Wait};
    use Stage::{Aliases, History, Words};
    Some(match command {
        Command::HistoryExpandLine => Wait(|session, _| Box::pin(expand_line(session, &[History]))),
        Command::AliasExpandLine => Wait(|session, _| Box::pin(expand_line(session, &[Aliases]))),
        Command::HistoryAndAliasExpandLine => {
            Wait(|session, _| Box::pin(expand_line(session, &[History, Aliases])))
        }
        Command::ShellExpandLine => {
            Wait(|session, _| Box::pin(expand_line(session, &[History, Aliases, Words])))
        }
        Command::MagicSpace => Wait(|session, _| Box::pin(magic_space(session))),
        Command::EditAndExecuteCommand => {
            Wait(|session, call| Box::pin(editor::edit_and_accept(session, call)))
        }
        Command::ShellForwardWord => Edit(words::pass),
        Command::ShellBackwardWord => Edit(|editor, call| words::pass(editor, call.reversed())),
        Command::ShellKillWord => Edit(words::kill),
        Command::ShellBackwardKillWord => Edit(|editor, call| words::kill(editor, call.reversed())),
        Command::ShellTransposeWords => Edit(words::transpose),
        _ => return None,
    })
}

/// Writes `text` to standard error, below the line if that is on the screen.
fn tell(editor: &mut Editor, text: &[u8]) {
    if editor.is_editing && editor.is_line_shown() {
        editor.move_below_line();
        editor.start_afresh();
    }
    for row in text.trim_ascii_end().split(|&byte| byte == b'\n') {
        let (row, _) = editor.visible(row);
        editor.report(&row);
    }
}

/// Rings the bell, and says why.
fn fail(editor: &mut Editor, fault: Fault) -> Outcome {
    let Fault::Refused(reason) = fault else { return Err(Abort) };
    tell(editor, &reason);
    refuse(editor)
}
