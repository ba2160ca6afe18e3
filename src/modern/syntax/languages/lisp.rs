//! Common Lisp and Scheme.

use super::parts::*;

const EITHER: Grammar = Grammar {
    name_bytes: b"!$%&*+-./:<=>?@^~",
    comment_bytes: b";",
    quotes: &[(b'"', ESCAPED), (b'|', ESCAPED)],
    special,
    operators: (b"'`,", ""),
    is_unfinished,
    indentation,
    // A closing bracket stays with the items.
    going_back: |_, _| None,
    ..PLAIN
};

pub static LISP: Grammar = Grammar {
    keywords: words!(
        "and block case catch cond declare defclass defconstant defgeneric define-condition \
         defmacro defmethod defpackage defparameter defstruct defun defvar destructuring-bind do \
         dolist dotimes ecase eval-when flet function handler-bind handler-case if in-package \
         labels lambda let let* loop macrolet multiple-value-bind or prog1 progn quote return \
         return-from setf setq typecase unless unwind-protect when with-open-file \
         with-output-to-string with-slots"
    ),
    builtins: words!(
        "append apply aref assoc atom car cdr concatenate cons eq eql equal error first format \
         funcall gethash length list load make-array make-hash-table make-instance mapcar member \
         nil not nth null pop princ print push reduce remove-if require rest reverse sort t values"
    ),
    case: LetterCase::Ignored,
    brackets: b"()",
    ..EITHER
};

pub static SCHEME: Grammar = Grammar {
    keywords: words!(
        "and begin case case-lambda cond define define-module define-record-type define-syntax \
         define-values delay do else guard if import lambda let let* let-values letrec letrec* \
         match or parameterize quasiquote quote set! syntax-rules unless use-modules when"
    ),
    builtins: words!(
        "append apply assoc assq cadr call/cc car cdr cons display eq? equal? eqv? error filter \
         for-each length list list-ref load map member newline not null? number->string pair? \
         reverse string-append string-length values vector vector-ref vector-set! write"
    ),
    brackets: b"()[]",
    // Guile takes `|` for a letter.
    name_bytes: b"!$%&*+-./:<=>?@^~|",
    ..EITHER
};

fn special(scanner: &mut Scanner) -> Option<Kind> {
    Some(match scanner.rest() {
        [b'#', b'|', ..] => scanner.nested(b"#|", b"|#", Kind::Comment),
        [b'#', b'\\', ..] => scanner.marked_word(3, Kind::String),
        [b'#', b';', ..] => scanner.take(2, Kind::Mark),
        [b'\\', next, ..] if *next != b'\n' => scanner.marked_word(2, Kind::Name),
        [b':', ..] | [b'#', b':', ..] => scanner.marked_word(1, Kind::Variable),
        [b'-' | b'+', b'0'..=b'9', ..] => {
            scanner.advance(1);
            scanner.number()
        }
        _ => return None,
    })
}

/// Each form is run as soon as it is closed.
fn is_unfinished(code: &Code) -> bool {
    ending::goes_on_unless(code, |index, nesting| match code.lexemes[index].kind {
        Kind::Newline => !nesting.hangs,
        kind => kind == Kind::Closing,
    })
}

/// A body goes a level past its bracket, and a call's arguments under the first.
fn indentation(code: &Code) -> Vec<u8> {
    let nesting = Nesting::at_end(code);
    let Some(opener) = nesting.open.last() else { return Vec::new() };
    let (bracket, head) = (opener.index, opener.index + 1);
    let past_bracket =
        |count| Some([indentation::under(code, bracket)?, b" ".repeat(count)].concat());
    let wanted = match code.kind(head) {
        _ if opener.inner.is_some() => None,
        Some(Kind::Keyword) if !code.is(head, "if and or cond setf setq") => past_bracket(2),
        Some(Kind::Keyword | Kind::Builtin | Kind::Name) if !code.ends_line(head) => {
            indentation::under(code, head + 1)
        }
        _ => past_bracket(1),
    };
    wanted.unwrap_or_else(|| indentation::by_nesting(code))
}
