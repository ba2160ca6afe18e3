//! `execute-named-command` with a list of the commands that match, as their name is typed.

use super::help::{self, KeyMeaning, KeyScope};
use super::search_keys::{self, Key};
use crate::commands::{self, Invocation};
use crate::editor::settings::Feature;
use crate::editor::{Editor, State};
use crate::keymap::{Binding, Command};
use crate::modern::help::{CommandList, ListedCommand};
use crate::session::{Abort, Session};

const LABEL: &[u8] = b"command: ";

const SCOPE: KeyScope = KeyScope {
    title: "In the list of commands",
    meaning: |editor, keys| match (keys, search_keys::meaning(editor, keys)) {
        (b"\t", _) => KeyMeaning::Special("Complete the name"),
        (_, Key::Choose) => KeyMeaning::Special("Run the chosen command"),
        (_, Key::Forget) => KeyMeaning::Nothing,
        _ => (search_keys::SCOPE.meaning)(editor, keys),
    },
};

/// A macro must not run whatever is nearest to a name, so it is recorded with the whole name too.
pub fn is_offered(editor: &mut Editor) -> bool {
    editor.offers(Feature::CommandList) && editor.is_typed_by_hand() && editor.room_below() > 0
}

/// Each command that may be run by name, with the keys that it has in this mode.
fn listed_commands(editor: &Editor) -> Vec<ListedCommand> {
    let root = editor.bindings.current;
    let typeable = editor.live_keys(root).into_iter();
    let bound: Vec<_> = typeable
        .filter(|keys| help::terminal_use(editor, keys).is_none())
        .map(|keys| (editor.binding_of(root, &keys), keys))
        .collect();
    let listed = |name: Vec<u8>| {
        let function = editor.function_for_user(&name)?;
        let command = editor.bindings.command_at(function);
        let keys = bound.iter().filter(|(binding, _)| {
            matches!(*binding, Binding::Function(own) if std::ptr::fn_addr_eq(own, function))
        });
        Some(ListedCommand {
            keys: help::labels_of(keys.map(|(_, keys)| keys.clone()).collect()),
            help: command.map_or("A command of the program's", Command::help).replace('`', ""),
            is_foreign: name.starts_with(b"vi-") && !editor.vars.is_vi_mode(),
            name,
        })
    };
    editor.names_for_user().into_iter().filter_map(listed).collect()
}

/// The name that the user chooses, or that was typed if it matches none. The line is as it was
/// afterwards, and the message is still to be cleared.
pub async fn ask(session: &Session) -> Result<Option<Vec<u8>>, Abort> {
    {
        let editor = &mut *session.editor();
        let list = CommandList::new(listed_commands(editor), editor.line.encoding);
        editor.modern.help.commands = Some(Box::new(list));
        editor.set_line_aside();
        editor.line.load(b"");
        editor.vars.enter(State::NonIncrementalSearch);
        editor.set_message(&[&editor.prompt_last_line(), LABEL].concat());
    }
    let name = choose(session).await;
    let editor = &mut *session.editor();
    editor.end_command_list();
    // No draw follows if a time limit has ended the line.
    editor.hide_decorations();
    // The host has ended the list, and the line is what it left there.
    editor.adopt_host_line();
    name
}

async fn choose(session: &Session) -> Result<Option<Vec<u8>>, Abort> {
    loop {
        session.redisplay().await?;
        let Some(first) = session.read_key().await? else { return Ok(None) };
        if session.vars.done.is_on() {
            return Ok(None);
        }
        if session.editor().modern.help.commands.is_none() {
            session.unread(&[first]);
            return Ok(None);
        }
        let key = search_keys::read(session, first).await?;
        match key {
            Key::Edit(Command::BackwardDeleteChar, _) if session.editor().line.is_empty() => {
                return Ok(None);
            }
            Key::Edit(command, key) => {
                commands::run(session, command, Invocation { count: 1, key: key.into() }).await?;
                // A paste or a yank would stay selected.
                let editor = &mut *session.editor();
                (editor.line.region_active, editor.keep_region) = (false, false);
            }
            Key::Help => _ = help::show(session, SCOPE).await?,
            key => {
                let Editor { modern, line, .. } = &mut *session.editor();
                let Some(list) = &mut modern.help.commands else { return Ok(None) };
                match key {
                    Key::Cancel => return Ok(None),
                    Key::Choose if first == b'\t' => {
                        if let Some(name) = list.completion() {
                            line.replace_and_pass(0..line.len(), name);
                        }
                    }
                    Key::Choose => return Ok(Some(list.choice().unwrap_or(line.bytes()).into())),
                    Key::Step(count) => list.step(count),
                    Key::Page(count) => list.turn_page(count),
                    Key::Text(text) => line.insert(&text),
                    _ => {}
                }
            }
        }
    }
}
