//! Text on a line that is ignored, or that is taken in although it was meant to be ignored.

use super::finding::{Warning, quoted};
use super::names;
use crate::editor::Editor;
use crate::editor::settings::variables::Variable;
use crate::inputrc::statement::{WrittenAction, closing_quote};
use crate::inputrc::{is_blank, split_word, trim_end, trim_start};

/// Whether the rest of a line is blank or a comment.
pub fn is_comment(rest: &[u8]) -> bool {
    matches!(trim_start(rest), [] | [b'#', ..])
}

/// What follows the quoted text that `text` starts with.
fn after_quotes(text: &[u8]) -> Option<&[u8]> {
    Some(trim_end(&text[closing_quote(text)? + 1..]))
}

fn ignored(rest: &[u8], mend: &str) -> Warning {
    Warning::new(format!("{} after the closing quote is ignored", quoted(trim_start(rest))), mend)
}

pub fn in_binding(editor: &mut Editor, line: &[u8], action: WrittenAction) -> Option<Warning> {
    let from_keys_end = if line.starts_with(b"\"") { after_quotes(line)? } else { line };
    let separator = from_keys_end.iter().position(|&byte| byte == b':' || is_blank(byte))?;
    if line.starts_with(b"\"") && separator > 0 {
        return Some(ignored(
            &from_keys_end[..separator],
            "put all the keys in one pair of quotes",
        ));
    }
    let right = trim_start(&from_keys_end[separator + 1..]);
    match action {
        WrittenAction::Equivalence => Some(Warning::new("`:=' binds nothing", "write `:' alone")),
        WrittenAction::Macro(_) => after_macro(after_quotes(right)?, right[0]),
        // The manual's own sample has prose after a command's name, so only a second name counts.
        WrittenAction::Command(first) => {
            names::command(editor, first)?;
            let (second, rest) = split_word(split_word(right).1);
            let is_command = names::command(editor, second).is_some();
            (is_command && (second.contains(&b'-') || is_comment(rest))).then(|| {
                let effect = format!("{} is ignored, as a key runs one command", quoted(second));
                Warning::new(effect, "bind this key to a macro that types the keys of both")
            })
        }
    }
}

fn after_macro(rest: &[u8], quote: u8) -> Option<Warning> {
    let mend = match rest {
        _ if rest.contains(&quote) => {
            &format!("write a quote inside a macro as `\\{}'", char::from(quote))
        }
        [b'#', ..] => "put a blank before the comment",
        _ => "move it inside the quotes, or put ` # ' before it",
    };
    match split_word(rest).0 {
        [] if is_comment(rest) => None,
        [] => Some(ignored(rest, mend)),
        touching => {
            let effect =
                format!("{} after the closing quote becomes part of the macro", quoted(touching));
            Some(Warning::new(effect, mend))
        }
    }
}

/// `rest` is what follows the variable's name.
pub fn after_value(variable: &Variable, rest: &[u8]) -> Option<Warning> {
    if rest.starts_with(b"\"") {
        // A switch takes no quotes, which is a fault.
        let left_over =
            after_quotes(rest).filter(|_| !variable.value_in(rest).starts_with(b"\""))?;
        return (!is_comment(left_over))
            .then(|| ignored(left_over, "move it inside the quotes, or put ` # ' before it"));
    }
    let takes_any_text = is_sent_to_terminal(variable) || variable.name == "comment-begin";
    let rest = trim_end(rest);
    let is_comment_start = |it: &[u8]| is_blank(it[0]) && it[1] == b'#' && is_blank(it[2]);
    let start = rest.windows(3).position(is_comment_start).filter(|_| takes_any_text)?;
    let effect = format!("{} becomes part of the value", quoted(&rest[start + 1..]));
    Some(Warning::new(
        effect,
        "put the value in double quotes, or the comment on a line of its own",
    ))
}

/// Whether the value is text with escapes, to be printed.
pub fn is_sent_to_terminal(variable: &Variable) -> bool {
    variable.name.ends_with("-mode-string") || variable.name.starts_with("active-region-")
}
