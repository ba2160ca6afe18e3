//! GNU readline 8.2's variables.

use super::{Access, Number, Variable, switch};
use crate::editor::Editor;
use crate::editor::settings::BellStyle;
use crate::inputrc::Expected;
use crate::keymap::Command;
use crate::keymap::syntax::{spell_listed, translate};
use crate::sys::keymap::Target;
use crate::text::find_byte;

/// A mode string. `$default` is what is shown while it is not set.
macro_rules! mode_string {
    ($field:ident, $default:literal) => {
        Access::Text(
            |editor| Some(editor.settings.$field.as_deref().unwrap_or($default).into()),
            |editor, value| {
                editor.settings.$field = Some(decoded(editor, value));
                Ok(())
            },
        )
    };
}

/// A colour of the active region. GNU readline never shows its value.
macro_rules! region_color {
    ($field:ident) => {
        Access::Text(
            |_| None,
            |editor, value| {
                editor.settings.$field = (!value.is_empty()).then(|| decoded(editor, value));
                Ok(())
            },
        )
    };
}

/// In the order in which they are listed.
#[rustfmt::skip]
pub static STANDARD: &[Variable] = &[
    Variable::new("bind-tty-special-chars", switch!(bind_tty_special_chars),
        "Give the terminal's own erase, kill and quote keys their commands"),
    Variable::new("blink-matching-paren", Access::Switch(|editor| editor.settings.shared.blink_matching_paren.is_on(), set_blinking),
        "Show the opening bracket for a moment when its partner is typed"),
    Variable::new("byte-oriented", switch!(shared.byte_oriented),
        "Edit bytes, even in a multibyte locale"),
    Variable::new("colored-completion-prefix", switch!(colored_completion_prefix),
        "Colour the common prefix in a list of completions"),
    Variable::new("colored-stats", switch!(colored_stats),
        "Colour listed file names as `LS_COLORS` says"),
    Variable::new("completion-ignore-case", switch!(completion_ignore_case),
        "Complete without regard to case"),
    Variable::new("completion-map-case", switch!(completion_map_case),
        "When case is ignored, treat `-` and `_` as the same too"),
    Variable::new("convert-meta", switch!(convert_meta),
        "Read a byte above 127 as Escape and a key; off in any locale but C"),
    Variable::new("disable-completion", switch!(shared.disable_completion),
        "Make the completion keys insert themselves"),
    Variable::new("echo-control-characters", switch!(echo_control_characters),
        "Show `^C` and the like when a key sends a signal"),
    Variable::new("enable-active-region", Access::Switch(|editor| editor.settings.enable_active_region, set_active_region),
        "Highlight pasted and found text"),
    Variable::new("enable-bracketed-paste", Access::Switch(|editor| editor.settings.enable_bracketed_paste, set_bracketed_paste),
        "Have the terminal mark pastes; sets `enable-active-region` too"),
    Variable::new("enable-keypad", switch!(enable_keypad),
        "Put the keypad in application mode while editing"),
    Variable::new("enable-meta-key", Access::Switch(|editor| editor.settings.enable_meta_key, set_meta_key),
        "Turn on the terminal's Meta key while editing"),
    Variable::new("expand-tilde", switch!(shared.expand_tilde),
        "Expand `~` when completing"),
    Variable::new("history-preserve-point", switch!(history_preserve_point),
        "Keep the cursor's column when moving through the history"),
    Variable::new("horizontal-scroll-mode", switch!(shared.horizontal_scroll_mode),
        "Scroll a long line sideways, and do not wrap it"),
    Variable::new("input-meta", switch!(input_meta),
        "Keep the top bit of input bytes; on in any locale but C"),
    Variable::new("mark-directories", switch!(shared.mark_directories),
        "Put a slash after a completed folder"),
    Variable::new("mark-modified-lines", switch!(shared.mark_modified_lines),
        "Put `*` before a history entry that has been edited"),
    Variable::new("mark-symlinked-directories", switch!(mark_symlinked_directories),
        "Put a slash after a completed link to a folder"),
    Variable::new("match-hidden-files", switch!(match_hidden_files),
        "Offer names that start with a dot without the dot being typed"),
    Variable::new("menu-complete-display-prefix", switch!(menu_complete_display_prefix),
        "Start menu completion with the common prefix"),
    Variable::new("meta-flag", switch!(input_meta),
        "The old name of `input-meta`"),
    Variable::new("output-meta", switch!(output_meta),
        "Print bytes above 127 as they are; on in any locale but C"),
    Variable::new("page-completions", switch!(page_completions),
        "Pause a long list of completions after each screenful"),
    Variable::new("prefer-visible-bell", Access::Switch(|editor| editor.settings.prefer_visible_bell, set_visible_bell),
        "Setting it makes `bell-style` `visible` or `audible`"),
    Variable::new("print-completions-horizontally", switch!(shared.print_completions_horizontally),
        "Order listed completions across, not down"),
    Variable::new("revert-all-at-newline", switch!(revert_all_at_newline),
        "Drop the edits to history entries when a line is accepted"),
    Variable::new("show-all-if-ambiguous", switch!(show_all_if_ambiguous),
        "List several completions at the first try"),
    Variable::new("show-all-if-unmodified", switch!(show_all_if_unmodified),
        "List at the first try if nothing can be added to the word"),
    Variable::new("show-mode-in-prompt", switch!(show_mode_in_prompt),
        "Put the editing mode's string before the prompt"),
    Variable::new("skip-completed-text", switch!(skip_completed_text),
        "Do not repeat text that already follows the cursor"),
    Variable::new("visible-stats", switch!(shared.visible_stats),
        "Mark each listed file's type with a character"),
    Variable::new("active-region-end-color", region_color!(active_region_end_color),
        "The escape sequence that ends the highlight of the active region"),
    Variable::new("active-region-start-color", region_color!(active_region_start_color),
        "The escape sequence that highlights the active region; standout if not set"),
    Variable::new("bell-style", Access::Text(bell_style, set_bell_style),
        "`audible`, `visible` or `none`"),
    Variable::new("comment-begin", Access::Text(comment_begin, set_comment_begin),
        "What `insert-comment` puts at the start of the line"),
    Variable::new("completion-display-width", Access::Number(
            |editor| editor.settings.completion_display_width,
            |editor, width| editor.settings.completion_display_width = width.or(-1)),
        "The columns that a list of completions may fill; -1 for the whole window"),
    Variable::new("completion-prefix-display-length", Access::Number(
            |editor| editor.settings.shared.completion_prefix_display_length.get(),
            |editor, length| editor.settings.shared.completion_prefix_display_length.set(length.or(0).max(0))),
        "List a common prefix longer than this as an ellipsis; 0 for never"),
    Variable::new("completion-query-items", Access::Number(
            |editor| editor.settings.shared.completion_query_items.get(),
            |editor, count| editor.settings.shared.completion_query_items.set(count.or(100).max(0))),
        "Ask before listing this many completions or more; 0 for never"),
    Variable::new("editing-mode", Access::Text(|editor| Some(editor.editing_mode_name().to_bytes().into()), set_editing_mode),
        "`emacs` or `vi`"),
    Variable::new("emacs-mode-string", mode_string!(emacs_mode_string, b"@"),
        "What `show-mode-in-prompt` shows in emacs mode"),
    Variable::new("history-size", Access::Number(history_size, set_history_size),
        "The most history entries to keep, so 0 keeps none; no limit if negative or not set"),
    Variable::new("isearch-terminators", Access::Text(|editor| editor.settings.isearch_terminators.as_deref().map(spell_listed), set_terminators),
        "The keys that end an incremental search and do nothing else; Escape and `C-j` if not set"),
    Variable::new("keymap", Access::Text(keymap, set_keymap),
        "The keymap that the following bindings go into"),
    Variable::new("keyseq-timeout", Access::Number(
            |editor| editor.settings.keyseq_timeout,
            |editor, time| editor.settings.keyseq_timeout = time.or(0).max(0)),
        "Milliseconds to wait for the rest of an ambiguous key sequence; 0 for no limit"),
    Variable::new("vi-cmd-mode-string", mode_string!(vi_cmd_mode_string, b"(cmd)"),
        "What `show-mode-in-prompt` shows in vi's command mode"),
    Variable::new("vi-ins-mode-string", mode_string!(vi_ins_mode_string, b"(ins)"),
        "What `show-mode-in-prompt` shows in vi's insert mode"),
];

/// `value` with its escapes decoded, up to the first NUL.
fn decoded(editor: &Editor, value: &[u8]) -> Vec<u8> {
    let mut text = translate(value, editor.settings.meta());
    text.truncate(find_byte(&text, 0).unwrap_or(text.len()));
    text
}

fn set_blinking(editor: &mut Editor, on: bool) {
    editor.settings.shared.blink_matching_paren.switch(on);
    let bindings = &mut editor.bindings;
    let function =
        bindings.function_of(if on { Command::InsertClose } else { Command::SelfInsert });
    for keymap in [bindings.vars.emacs, bindings.vars.vi_insert] {
        for key in *b")]}" {
            _ = bindings.bind(keymap, &[key], Target::Function(Some(function)));
        }
    }
}

fn set_bracketed_paste(editor: &mut Editor, on: bool) {
    editor.host.turned_paste_off = false;
    editor.settings.enable_bracketed_paste = on;
    editor.settings.asked_bracketed_paste = Some(on);
    set_active_region(editor, on);
}

fn set_active_region(editor: &mut Editor, on: bool) {
    editor.settings.enable_active_region = on;
    editor.settings.asked_active_region = Some(on);
}

fn set_meta_key(editor: &mut Editor, on: bool) {
    editor.settings.enable_meta_key = on;
    editor.settings.asks_for_meta_key = on;
}

fn set_visible_bell(editor: &mut Editor, on: bool) {
    editor.settings.prefer_visible_bell = on;
    editor.settings.bell_style = if on { BellStyle::Visible } else { BellStyle::Audible };
}

fn bell_style(editor: &Editor) -> Option<Vec<u8>> {
    let name = match editor.settings.bell_style {
        BellStyle::None => "none",
        BellStyle::Visible => "visible",
        BellStyle::Audible => "audible",
    };
    Some(name.into())
}

fn set_bell_style(editor: &mut Editor, value: &[u8]) -> Result<(), Expected> {
    editor.settings.bell_style = match &value.to_ascii_lowercase()[..] {
        b"none" | b"off" => BellStyle::None,
        b"visible" => BellStyle::Visible,
        b"audible" | b"on" | b"" => BellStyle::Audible,
        _ => return Err(Expected::OneOf(&["audible", "visible", "none"])),
    };
    Ok(())
}

fn comment_begin(editor: &Editor) -> Option<Vec<u8>> {
    Some(editor.settings.comment_begin.as_deref().unwrap_or(b"#").into())
}

fn set_comment_begin(editor: &mut Editor, value: &[u8]) -> Result<(), Expected> {
    if value.is_empty() {
        return Err(Expected::Described("some text"));
    }
    editor.settings.comment_begin = Some(value.into());
    Ok(())
}

fn set_editing_mode(editor: &mut Editor, value: &[u8]) -> Result<(), Expected> {
    let value = value.to_ascii_lowercase();
    if !value.starts_with(b"vi") && !value.starts_with(b"emacs") {
        return Err(Expected::OneOf(&["emacs", "vi"]));
    }
    editor.vars.editing_mode.switch(value.starts_with(b"emacs"));
    editor.select_mode_keymap();
    Ok(())
}

fn history_size(editor: &Editor) -> i32 {
    editor.history.limit().unwrap_or(0) as i32
}

/// A word, such as `unlimited`, sets no limit. As 0, it would empty the history and then its file.
fn set_history_size(editor: &mut Editor, size: Number) {
    match (size, usize::try_from(size.or(500))) {
        (Number::Words, _) | (_, Err(_)) => editor.history.unstifle(),
        (_, Ok(size)) => editor.history.stifle(size),
    }
}

/// The keys end at the first blank, unless they are in quotes.
fn set_terminators(editor: &mut Editor, value: &[u8]) -> Result<(), Expected> {
    let keys = match value {
        [quote @ (b'"' | b'\''), rest @ ..] => {
            rest.split(|byte| byte == quote).next().unwrap_or(rest)
        }
        _ => crate::inputrc::split_word(value).0,
    };
    editor.settings.isearch_terminators = Some(decoded(editor, keys));
    Ok(())
}

fn keymap(editor: &Editor) -> Option<Vec<u8>> {
    let name = editor.bindings.name_of(editor.bindings.current);
    Some(name.unwrap_or(editor.editing_mode_name()).to_bytes().into())
}

fn set_keymap(editor: &mut Editor, name: &[u8]) -> Result<(), Expected> {
    editor.bindings.current = editor.bindings.keymap_named(name).ok_or(Expected::KeymapName)?;
    Ok(())
}
