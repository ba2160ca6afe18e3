//! The editor's side of the display, with no terminal.

use crate::tools::Headless;

#[test]
fn a_message_stands_in_for_the_prompt_until_it_is_removed() {
    let headless = Headless::new("set show-mode-in-prompt on\n");
    let mut editor = headless.editor();
    editor.set_prompt(Some(b"top\n> "));
    let mut drawn = |change: fn(&mut super::Editor)| {
        change(&mut editor);
        editor.output.clear();
        editor.start_afresh();
        editor.draw();
        String::from_utf8_lossy(&editor.output).into_owned()
    };
    assert_eq!(drawn(|editor| editor.set_message(b"note: ")), "note: ");
    assert_eq!(drawn(|editor| editor.save_prompt()), "");
    assert_eq!(drawn(|editor| editor.restore_prompt()), "note: ");
    assert_eq!(drawn(|editor| editor.remove_message()), "top\n@> ");
}

#[test]
fn a_line_that_was_not_shown_on_the_new_stream_gets_no_newline_there() {
    let headless = Headless::new("");
    headless.press("tui");
    headless.output();
    headless.session.vars.output.set_stream(crate::sys::stream::Stream::error());
    headless.editor().leave_line();
    assert_eq!(headless.output(), "");
}
