//! The bodies of the targets in `fuzz/`. Each takes any bytes, and panics if a rule is broken.

use super::{Headless, spare_editor};
use crate::editor::Editor;
use crate::editor::bindings::listing::ListingStyle;
use crate::editor::settings::Settings;
use crate::history::{History, Towards};
use crate::inputrc::file::InitFile;
use crate::inputrc::statement::Statement;
use crate::journal::{Chunk, Position, notices, secrets};
use crate::sys::var::Detach;
use std::cell::RefCell;

/// Applies `text` as an init file, lists the result, and returns what was printed.
/// `$include` lines are left out, so no file is read.
pub fn init_file(text: &[u8]) -> Vec<u8> {
    // One editor serves every call, because an editor's memory is never freed.
    thread_local!(static EDITOR: RefCell<Editor> = RefCell::new(spare_editor()));
    EDITOR.with_borrow_mut(|editor| {
        editor.bindings.reset(crate::abi::exports().bindings);
        editor.settings = Settings::new(editor.settings.shared);
        for line in InitFile::from_bytes(text.into()).lines() {
            if !matches!(Statement::parse(line), Ok(Statement::Include(_))) {
                editor.apply_init_line(line);
            }
        }
        editor.bind_remaining_keys();
        editor.print_functions(ListingStyle::InitFile);
        editor.print_variables(ListingStyle::InitFile);
        for listed in editor.bindings.macros() {
            editor.print_macro(&listed, ListingStyle::InitFile);
        }
        std::mem::take(&mut editor.output)
    })
}

/// Expands each line of `text`, and then adds it to the history.
pub fn history_expansion(text: &[u8]) {
    let mut history = History::new(Detach::detach(&crate::abi::exports().history));
    history.add(b"make -j4 all && echo 'done: $(date)' > /tmp/log.txt");
    for line in text.split(|&byte| byte == b'\n' || byte == 0) {
        history.rewind();
        history.expand(line);
        history.words(line);
        history.add(line);
    }
}

/// Reads `text` twice as a history file. The bits of `options` choose a comment character,
/// timestamps, a size limit and the program's format.
pub fn history_file(options: u8, text: &[u8]) {
    let vars = Detach::detach(&crate::abi::exports().history);
    vars.comment_character.set(if options & 1 == 0 { 0 } else { b'#' as _ });
    vars.write_timestamps.switch(options & 2 != 0);
    let mut history = History::new(vars);
    history.conventions.is_libedit = options & 8 != 0;
    history.conventions.has_crlf_in_entries = options & 16 != 0;
    if options & 4 != 0 {
        history.stifle(3);
    }
    history.read_bytes(text.to_vec());
    history.read_bytes(text.to_vec());
    assert_eq!(history.lines().count(), history.len());
    for index in 0..history.len() {
        let line = history.line(index).expect("every index has a line");
        assert!(!line.contains(&0), "a NUL would cut the entry short for the host");
        assert_eq!(history.find(line, index, Towards::Older), Some(index));
    }
}

/// Types `keys` at an editor that has read `inputrc`.
pub fn keys(inputrc: &str, keys: &[u8]) {
    let headless = Headless::new(inputrc).with_history(&["echo 'héllo 日本'", "if x:\n\ty(1)"]);
    headless.editor().load_terminal(None);
    // An Enter with keys waiting behind it is never held.
    for line in keys.split_inclusive(|&key| key == b'\r') {
        headless.press(line);
    }
    let line = &headless.editor().line;
    assert!(line.point <= line.len() && line.mark <= line.len());
}

/// Reads `bytes` as a file of the journal and as its notices, and looks for secrets in them.
pub fn journal(bytes: &[u8]) {
    let chunk = Chunk { start: Position::default(), bytes: bytes.to_vec() };
    let spans: Vec<_> = chunk.all().map(|(span, _)| span).collect();
    assert!(spans.windows(2).all(|pair| pair[0].end <= pair[1].start));
    assert!(spans.iter().all(|span| !bytes[span.clone()].contains(&b'\n')));
    for record in chunk.records() {
        assert!(!record.text.is_empty() && !record.text.contains(&0));
        let again = Chunk { start: Position::default(), bytes: record.to_line() };
        assert!(again.starting_with(&record.text).any(|same| same.folder == record.folder));
        assert!(again.may_have_folder(&record.folder));
        chunk.starting_with(&record.text).for_each(drop);
    }
    let lines: Vec<_> = bytes.split(|&byte| byte == b'\n').collect();
    for (_, notice) in notices(bytes) {
        assert!(notice.find_in(&lines).iter().all(|&index| index < lines.len()));
    }
    let (previous, entry) = bytes.split_at(bytes.len() / 2);
    secrets::masked(entry, &secrets::find_after(previous, entry, &[lines[0].to_vec()]));
}
