//! The description of each language. docs/languages.md says how to add one.

mod gdb;
mod generic;
mod lisp;
mod lua;
mod octave;
mod php;
mod python;
mod r;
mod ruby;
mod shell;
pub mod sql;
mod tcl;

use super::grammar::Grammar;
use crate::programs::Language;

pub fn describe(language: Language) -> &'static Grammar {
    match language {
        Language::None | Language::Generic => &generic::GENERIC,
        Language::Sql => &sql::ANY_DIALECT,
        Language::PostgreSql => &sql::POSTGRESQL,
        Language::Sqlite => &sql::SQLITE,
        Language::MySql => &sql::MYSQL,
        Language::Python => &python::PYTHON,
        Language::Lua => &lua::LUA,
        Language::Shell => &shell::SHELL,
        Language::R => &r::R,
        Language::Lisp => &lisp::LISP,
        Language::Scheme => &lisp::SCHEME,
        Language::Php => &php::PHP,
        Language::Ruby => &ruby::RUBY,
        Language::Tcl => &tcl::TCL,
        Language::Octave => &octave::OCTAVE,
        Language::Gdb => &gdb::GDB,
    }
}

/// What each description is written with.
mod parts {
    pub use crate::modern::syntax::code::{Code, Kind, margin};
    pub use crate::modern::syntax::grammar::{Grammar, NextLine, PLAIN, block, is_word_byte};
    pub use crate::modern::syntax::nesting::Nesting;
    pub use crate::modern::syntax::scanner::{ESCAPED, NextWord, ONE_LINE, Quoting, RAW, Scanner};
    pub(in crate::modern::syntax) use crate::modern::syntax::words::words;
    pub use crate::modern::syntax::words::{LetterCase, Words, is_among};
    pub(in crate::modern::syntax) use crate::modern::syntax::{ending, indentation};
}
