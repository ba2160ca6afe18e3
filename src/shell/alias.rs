//! Replaces the first word of each command with its alias.

use super::words::{METACHARACTERS, words};
use super::{Fault, LARGEST_EXPANSION};
use crate::text::Encoding;

/// Expands one level, as bash's editing commands do: a replacement is not looked at again. One
/// that ends in a blank makes the next word a candidate too.
pub async fn expand(
    line: &[u8],
    encoding: Encoding,
    mut lookup: impl AsyncFnMut(&[u8]) -> Result<Option<Vec<u8>>, Fault>,
) -> Result<Vec<u8>, Fault> {
    let (mut expanded, mut done) = (Vec::new(), 0);
    let mut expects_command = true;
    for range in words(line, encoding) {
        let (gap, word) = (&line[done..range.start], &line[range.clone()]);
        let is_candidate = starts_command(gap, expects_command)
            && can_be_name(word)
            && !matches!(line.get(range.end), Some(b'<' | b'>'));
        let alias = if is_candidate { lookup(word).await? } else { None };
        expects_command = matches!(alias.as_deref(), Some([.., b' ' | b'\t']));
        expanded.extend(gap);
        expanded.extend(alias.as_deref().unwrap_or(word));
        done = range.end;
        if expanded.len() > done + LARGEST_EXPANSION {
            return Err(Fault::too_large());
        }
    }
    expanded.extend(&line[done..]);
    Ok(expanded)
}

pub fn can_be_name(word: &[u8]) -> bool {
    let is_special = |byte| METACHARACTERS.contains(byte) || b"'\"\\".contains(byte);
    !word.is_empty() && !word.iter().any(is_special)
}

/// Whether a command's name comes after the operators and blanks of `gap`.
fn starts_command(gap: &[u8], expected: bool) -> bool {
    let blanks = gap.iter().rev().take_while(|byte| b" \t".contains(byte)).count();
    match gap[..gap.len() - blanks] {
        [] => expected,
        [.., b'<' | b'>', b'&' | b'|'] | [.., b'<' | b'>' | b')'] => false,
        _ => true,
    }
}
