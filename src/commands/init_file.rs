//! Reading the init file again, listing what it can set, and the commands of old init files.

use super::dispatch::dispatch;
use super::{Invocation, complain};
use crate::editor::Editor;
use crate::editor::bindings::listing::ListingStyle;
use crate::keymap::{Binding, Command};
use crate::session::{Abort, Outcome, Session, Status};
use crate::sys::malloc::MallocText;

pub fn read_again(editor: &mut Editor) -> Outcome {
    let result = editor.read_init_file(None);
    editor.select_mode_keymap();
    Ok(result.map_or_else(Status::from, |()| Status::Done))
}

pub fn end_of_file(editor: &mut Editor) -> Outcome {
    if !editor.line.is_empty() {
        return complain(editor);
    }
    editor.input.queued.push_front(None);
    Ok(Status::Done)
}

/// `do-uppercase-version`: runs what the same letter in the other case is bound to. Manuals bind it
/// to small letters and init files to capitals, so it works in both directions.
pub async fn other_case(session: &Session, Invocation { key, .. }: Invocation) -> Outcome {
    let letter = u8::try_from(key).ok().filter(u8::is_ascii_alphabetic).ok_or(Abort)?;
    let keymap = session.vars.executing_keymap.keymap().ok_or(Abort)?;
    let other = letter ^ (b'a' - b'A');
    if let Binding::Function(function) = keymap.get(other.into())
        && let Some(Command::DoLowercaseVersion | Command::DoUppercaseVersion) =
            session.editor().bindings.command_at(function)
    {
        return Err(Abort);
    }
    dispatch(session, other, keymap).await
}

/// Moves below the line, if a key has asked for the listing. With a numeric argument, the listing
/// is in the syntax of an init file.
fn start_listing(editor: &mut Editor) -> ListingStyle {
    if editor.vars.dispatching.is_on() {
        editor.move_below_line();
    }
    ListingStyle::new(editor.vars.explicit_argument.is_on())
}

pub fn dump(editor: &mut Editor, print: fn(&mut Editor, ListingStyle)) -> Outcome {
    let style = start_listing(editor);
    print(editor, style);
    editor.on_new_line();
    Ok(Status::Done)
}

pub async fn dump_macros(session: &Session) -> Outcome {
    let style = start_listing(&mut session.editor());
    session.print_macros(style).await?;
    session.editor().on_new_line();
    Ok(Status::Done)
}

impl Session {
    /// Lists the current keymap's macros, through the host's hook if it has one.
    pub async fn print_macros(&self, style: ListingStyle) -> Result<(), Abort> {
        let macros = self.editor().bindings.macros();
        for listed in &macros {
            let printer = self.editor().bindings.vars.macro_printer.get();
            let Some(printer) = printer else {
                self.editor().print_macro(listed, style);
                continue;
            };
            let parts = [&listed.last_key, &listed.text, &listed.prefixes]
                .map(|part| MallocText::new(part));
            let [key, text, prefix] = parts.each_ref().map(MallocText::as_c_str);
            let readable = style == ListingStyle::InitFile;
            self.outside(move |outside| {
                outside.call_macro_printer(printer, key, text, readable, prefix)
            })
            .await?;
        }
        Ok(())
    }
}
