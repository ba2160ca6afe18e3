//! Python as it is copied from a session or from the middle of a file, made fit to run.

use super::syntax::{Analyzer, margin};

/// `text` without prompts, output and common indentation, and with `indentation` before each line
/// but the first. What is inside a string is left as it is.
pub fn tidy_python(python: Analyzer, text: &[u8], indentation: &[u8]) -> Vec<u8> {
    let code = code_of_session(python, text);
    let code = code.as_deref().unwrap_or(text);
    let lines: Vec<_> = lines(python, code).collect();
    // A comment, or a line in brackets, may well be left of the statements.
    let starts_statement = |&(line, in_string): &(&[u8], bool)| {
        !in_string && !matches!(line.trim_ascii_start(), [] | [b'#', ..])
    };
    let margins = lines.iter().filter(|line| starts_statement(line)).map(|(line, _)| margin(line));
    let common = margins.reduce(shared_start).unwrap_or_default();
    let mut tidied = Vec::with_capacity(code.len());
    for (number, &(line, in_string)) in lines.iter().enumerate() {
        if number > 0 {
            tidied.push(b'\n');
        }
        let line = if in_string { line } else { &line[shared_start(common, line).len()..] };
        if number > 0 && !in_string && !line.is_empty() {
            tidied.extend(indentation);
        }
        tidied.extend(line);
    }
    tidied
}

/// Each line, and whether it starts inside a string.
fn lines(python: Analyzer, text: &[u8]) -> impl Iterator<Item = (&[u8], bool)> {
    text.split(|&byte| byte == b'\n').zip(python.lines_in_strings(text))
}

fn shared_start<'a>(one: &'a [u8], other: &[u8]) -> &'a [u8] {
    &one[..one.iter().zip(other).take_while(|(ours, theirs)| ours == theirs).count()]
}

/// What follows `prompt` on `line`, if it starts with that after any indentation.
fn after<'a>(prompt: &[u8], line: &'a [u8]) -> Option<&'a [u8]> {
    match line[margin(line).len()..].strip_prefix(prompt)? {
        [b' ', code @ ..] | code @ [] => Some(code),
        _ => None,
    }
}

/// What was typed in a session, if `text` is the copy of one. Its first prompt may be missing.
fn code_of_session(python: Analyzer, text: &[u8]) -> Option<Vec<u8>> {
    let lines: Vec<_> = lines(python, text).collect();
    // In a file, `...` is indented or alone on its line.
    let is_prompted =
        |&(line, in_string): &(&[u8], bool)| !in_string && after(b">>>", line).is_some();
    let lacks_first_prompt = matches!(lines[..], [(first, _), (second, _), ..]
        if second.starts_with(b"... ") && second.trim_ascii().len() > 3
            && python.is_unfinished(first) && !python.ends_inside_text(first));
    let first_prompt = if lacks_first_prompt { 1 } else { lines.iter().position(is_prompted)? };
    // Nothing tells what the lines before the first prompt are, so they stay for the user to judge.
    let mut code: Vec<_> = lines[..first_prompt].iter().map(|&(line, _)| line).collect();
    let (mut follows_code, mut last_statement) = (true, 0);
    for &(line, _) in &lines[first_prompt..] {
        let typed = after(b">>>", line).or_else(|| after(b"...", line).filter(|_| follows_code));
        follows_code = typed.is_some() || follows_code && line.is_empty();
        if after(b">>>", line).is_some_and(|typed| !typed.is_empty()) {
            last_statement = code.len();
        }
        code.extend(typed);
    }
    let start = code.iter().position(|line| !line.trim_ascii().is_empty()).unwrap_or(code.len());
    let ends_line = text.ends_with(b"\n") || code.last().is_some_and(|last| last.is_empty());
    let last_statement = code[last_statement..].join(&b'\n');
    let needs_ending = python.is_unfinished(last_statement.trim_ascii_end());
    let mut code = code[start..].join(&b'\n');
    code.truncate(code.iter().rposition(|&byte| byte != b'\n').map_or(0, |last| last + 1));
    // Output, or a last newline, shows that the last statement was ended.
    if !code.is_empty() && (ends_line || !follows_code) && needs_ending {
        code.push(b'\n');
    }
    Some(code)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::programs::Language;
    use crate::text::Encoding;

    fn tidy(text: &str, indentation: &str) -> String {
        let python = Analyzer { language: Language::Python, encoding: Encoding::Utf8 };
        String::from_utf8(tidy_python(python, text.as_bytes(), indentation.as_bytes())).unwrap()
    }

    #[test]
    fn a_session_loses_its_prompts_and_output() {
        for (session, code) in [
            (">>> x = 1\n>>> x\n1\n", "x = 1\nx"),
            (">>> x", "x"),
            (
                "\n    >>> def f():\n    ...     pass\n    ...\n    >>> f()\n    >>> ",
                "def f():\n    pass\n\nf()",
            ),
            (">>> for x in y:\n...     x\n1\n2", "for x in y:\n    x\n"),
            (">>> a = 1\n>>> if a:\n...     a\n...\n1\n>>> ", "a = 1\nif a:\n    a\n"),
            (">>> if x:\n...     y", "if x:\n    y"),
            (">>> 1/0\nTraceback (most recent call last):\n  ...\nError\n>>> 2", "1/0\n2"),
            (
                ">>> s = '''a\n...   b\n... '''\n>>> print(\"it's\")\nit's\n>>> s",
                "s = '''a\n  b\n'''\nprint(\"it's\")\ns",
            ),
            ("def f():\n...     return 1\n... \n>>> f()\n1", "def f():\n    return 1\n\nf()"),
            ("x = 1\n>>> x\n1", "x = 1\nx"),
        ] {
            assert_eq!(tidy(session, ""), code);
        }
    }

    #[test]
    fn common_indentation_goes_but_not_from_strings() {
        assert_eq!(tidy("    if a:\n\n# c\n        b\n    c\n", ""), "if a:\n\n# c\n    b\nc\n");
        assert_eq!(tidy("\ts = '''\n\t\ta\nb'''\n\tt", ""), "s = '''\n\t\ta\nb'''\nt");
        assert_eq!(
            tidy("if a:\n  s = '''\nb'''\n\nc", "    "),
            "if a:\n      s = '''\nb'''\n\n    c"
        );
    }

    #[test]
    fn other_code_is_left_as_it_is() {
        for text in [
            "def f():\n    '''\n    >>> f()\n    1\n    '''\n    ...\n",
            "s = '''\n... a\n>>> b\n'''",
            "...",
            "x = 1\n...\ny >>>= 2",
            "",
        ] {
            assert_eq!(tidy(text, ""), text);
        }
    }
}
