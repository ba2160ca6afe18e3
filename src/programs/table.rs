//! The known programs. The first entry that has the name counts.

use super::Loading::*;
use super::Quirk::*;
use super::{Blocks, Keeping, Language, Program, PromptKind, Prompts, Usage};

/// The careful default: nothing that the program could notice differs from GNU readline.
pub const UNKNOWN: Program = Program {
    names: &[],
    language: Language::Generic,
    suffix: "txt",
    prompts: Prompts::UNKNOWN,
    blocks: Blocks::Whole,
    quirks: &[],
    loading: AsLinked,
    keeping: Keeping::InFile,
};

const PYTHON: Program = Program {
    names: &["python", "pypy"],
    language: Language::Python,
    suffix: "py",
    loading: WhenRunWith(&[
        "-Ec",
        "import sys; sys.path = [p for p in sys.path if p]; import readline",
    ]),
    ..UNKNOWN
};
const SQL: Program = Program { language: Language::Sql, suffix: "sql", ..UNKNOWN };
const SHELL: Program = Program { language: Language::Shell, suffix: "sh", ..UNKNOWN };
const SHELL_PROMPTS: Prompts =
    Prompts { unlisted: PromptKind::Customized, ..Prompts::only(&["*[$#] "], &["> "]) };
const LUA: Program = Program {
    names: &["lua"],
    language: Language::Lua,
    suffix: "lua",
    keeping: Keeping::Never,
    prompts: Prompts { other_code: &["lua_debug> "], ..Prompts::any_and(&[">> "]) },
    quirks: &[ChecksEachLine],
    ..UNKNOWN
};

pub static PROGRAMS: &[Program] = &[
    Program {
        prompts: Prompts {
            other_code: &["(*Pdb*) ", "(com) "],
            ..Prompts::only(&[">>> "], &["... "])
        },
        blocks: Blocks::Lines,
        quirks: &[
            SetsReadlineName,
            ChecksEachLine,
            EmptyLineEndsStatement,
            CrLfInHistoryEntries,
            AddsEachNewLine,
            WaitsOnCurrentInputStream,
        ],
        ..PYTHON
    },
    // A script that calls the library itself, through ctypes.
    PYTHON,
    Program {
        names: &["psql"],
        quirks: &[AddsTextFromEditor],
        language: Language::PostgreSql,
        loading: WhenRunWith(&["--version"]),
        // In single-line mode, a newline ends a statement.
        prompts: Prompts {
            other_code: &["*^[#>] ", "*^[*!][#>] "],
            ..Prompts::any_and(&["*[-'\"($][#>] "])
        },
        ..SQL
    },
    Program {
        names: &["sqlite", "sqlcipher"],
        language: Language::Sqlite,
        prompts: Prompts::any_and(&["*...> "]),
        ..SQL
    },
    Program {
        names: &["mysql", "mariadb"],
        quirks: &[SharesReadlineName],
        language: Language::MySql,
        prompts: Prompts::any_and(&["   *> "]),
        ..SQL
    },
    Program { names: &["sql", "duckdb", "isql"], ..SQL },
    LUA,
    Program {
        names: &["luajit"],
        prompts: Prompts::only(&["> "], &[">> "]),
        loading: NoEditor(&Usage {
            valued: &["-[elj]"],
            batch: &["-", "-[bev]*"],
            interactive: &["-i"],
            ..Usage::PLAIN
        }),
        ..LUA
    },
    Program {
        names: &["gdb"],
        language: Language::Gdb,
        suffix: "gdb",
        keeping: Keeping::IfAsked { default_name: ".gdb_history" },
        prompts: Prompts {
            // Nested commands are indented. With a blank after it, `>` is a menu's prompt.
            unlisted: PromptKind::Customized,
            ..Prompts::only(&["(gdb) ", ">>> "], &[">", " *>", "... "])
        },
        blocks: Blocks::Lines,
        quirks: &[ChecksEachLine, EmptyLineRepeats, PrintsAtInterrupt],
        ..UNKNOWN
    },
    Program {
        names: &["R"],
        language: Language::R,
        suffix: "R",
        loading: WhenRunWith(&["--vanilla", "--no-echo", "--default-packages=NULL"]),
        prompts: Prompts::only(&["> ", "Browse*> "], &["+ "]),
        // It also cuts what it gets in one call short at 4 KiB.
        quirks: &[ChecksEachLine],
        ..UNKNOWN
    },
    Program {
        names: &["php"],
        language: Language::Php,
        suffix: "php",
        loading: WhenRunWith(&["--version"]),
        prompts: Prompts::only(&["php > "], &["php ? ", "/\\*  > ", "<<< > "]),
        ..UNKNOWN
    },
    Program {
        names: &["gnuplot"],
        suffix: "gp",
        prompts: Prompts::only(&["gnuplot> ", "multiplot> "], &["more> ", "> "]),
        quirks: &[ReadsDataWithoutReadline],
        ..UNKNOWN
    },
    Program { names: &["ngspice"], prompts: Prompts::only(&["ngspice *-> "], &["*> "]), ..UNKNOWN },
    Program {
        names: &["octave"],
        language: Language::Octave,
        suffix: "m",
        prompts: Prompts::only(&["octave:*> ", ">> ", "debug> ", "keyboard> "], &["> "]),
        quirks: &[ChecksEachLine],
        ..UNKNOWN
    },
    Program {
        names: &["guile"],
        language: Language::Scheme,
        suffix: "scm",
        prompts: Prompts {
            unlisted: PromptKind::Unknown,
            ..Prompts::only(&["scheme@*> "], &["... "])
        },
        ..UNKNOWN
    },
    Program {
        names: &["clisp", "ecl", "gcl"],
        language: Language::Lisp,
        suffix: "lisp",
        ..UNKNOWN
    },
    Program { names: &["bc"], suffix: "bc", prompts: Prompts::any_and(&[]), ..UNKNOWN },
    Program {
        names: &["ruby"],
        language: Language::Ruby,
        suffix: "rb",
        // Those of `irb --readline`.
        prompts: Prompts {
            unlisted: PromptKind::Unknown,
            ..Prompts::only(&["irb(*):*:0> "], &["irb(*):*:*[1-9]? ", "irb(*):*:*0[!>] "])
        },
        loading: WhenRunWith(&["-e", "require 'readline'"]),
        ..UNKNOWN
    },
    Program {
        names: &["perl"],
        loading: WhenRunWith(&["-e", "require Term::ReadLine"]),
        ..UNKNOWN
    },
    Program { names: &["irb", "node", "nodejs", "redis-cli"], loading: NotByDefault, ..UNKNOWN },
    Program {
        names: &["sbcl"],
        language: Language::Lisp,
        suffix: "lisp",
        prompts: Prompts::only(&["\\* ", "[0-9]*] "], &[]),
        loading: NoEditor(&Usage {
            valued: &["--eval", "--load"],
            batch: &["--help", "--version", "--script", "--non-interactive", "--quit"],
            operands: &["*"],
            drops_input_at: &["[0-9]*] ", "*(y or n) ", "*(yes or no) "],
            ..Usage::PLAIN
        }),
        ..UNKNOWN
    },
    Program {
        names: &["ocaml"],
        suffix: "ml",
        prompts: Prompts::only(&["# "], &["  ", "\\* "]),
        loading: NoEditor(&Usage {
            valued: &[
                "-[Iew]",
                "-alert",
                "-color",
                "-error-style",
                "-init",
                "-open",
                "-ppx",
                "-warn-error",
            ],
            batch: &["-", "-e", "*-help", "*-version", "-vnum", "-stdin", "-warn-help"],
            operands: &["*.cm[ao]"],
            ..Usage::PLAIN
        }),
        ..UNKNOWN
    },
    Program {
        names: &["tclsh"],
        language: Language::Tcl,
        suffix: "tcl",
        prompts: Prompts::only(&["% "], &[""]),
        loading: NoEditor(&Usage { valued: &["-encoding"], batch: &[], ..Usage::PLAIN }),
        ..UNKNOWN
    },
    // Nothing tells its commands from the text that it is given.
    Program {
        names: &["ed", "red"],
        language: Language::None,
        loading: NoEditor(&Usage {
            valued: &["-p", "--prompt"],
            batch: &["-[hV]", "--help", "--version"],
            operands: &["*"],
            ..Usage::PLAIN
        }),
        ..UNKNOWN
    },
    Program {
        names: &["dash"],
        prompts: SHELL_PROMPTS,
        quirks: &[ChecksEachLine],
        loading: NoEditor(&Usage {
            valued: &["[-+]*o"],
            batch: &["-*c*"],
            interactive: &["-s"],
            ..Usage::PLAIN
        }),
        ..SHELL
    },
    Program {
        names: &["bash", "rbash"],
        keeping: Keeping::WhileSet { variable: "HISTFILE" },
        prompts: SHELL_PROMPTS,
        quirks: &[PassesUserSettings],
        ..SHELL
    },
    Program { names: &["shell", "sh", "ksh", "osh"], ..SHELL },
    // The launcher, as it applies its options for a program that it wraps.
    Program { names: &["oxline"], quirks: &[PassesUserSettings], ..UNKNOWN },
];
