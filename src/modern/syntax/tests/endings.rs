//! Which lines Enter holds.

use super::analyzer;
use crate::programs::Language::{self, *};

/// Each statement is unfinished after each of its lines but the last.
#[track_caller]
fn end_with_their_last_line(language: Language, statements: &[&str]) {
    for statement in statements {
        let is_unfinished = |end| analyzer(language).is_unfinished(&statement.as_bytes()[..end]);
        for (end, _) in statement.match_indices('\n') {
            assert!(is_unfinished(end), "{language:?} sends {:?}", &statement[..end]);
        }
        assert!(!is_unfinished(statement.len()), "{language:?} holds {statement:?}");
    }
}

#[track_caller]
fn are_sent(language: Language, texts: &[&str]) {
    for text in texts {
        assert!(!analyzer(language).is_unfinished(text.as_bytes()), "{language:?} holds {text:?}");
    }
}

#[test]
fn nothing_is_never_held() {
    for &(_, language) in Language::NAMES {
        are_sent(language, &["", "  ", "\n"]);
    }
    are_sent(Generic, &["(", "'a"]);
}

#[test]
fn python() {
    end_with_their_last_line(
        Python,
        &[
            "x = [1,\n\n  2]  # (",
            "s = '''a\n\n)'''",
            "s = 'a\\\nb'",
            "x = 1 + \\\n2",
            "x = 1  # \\",
            "if a: b\nelse: c\n",
            "@cache\n# why\nasync def f(\na):\n  '''\n\n'''\n  \n  x\n",
            "match x:\n  case 1: pass\n",
            "match = {1:\n2}",
            "print(f\"{\"(\"}\", f'{x:\">9}', f'{{', '(')",
            "f'{x['a']:{w}}' + (\n1)",
        ],
    );
    let mistakes =
        ["if x", "x:", "else:", "  if x:", "f('a", "f(]", "def f():\n  if x", "def f():\n"];
    are_sent(Python, &mistakes);
    are_sent(Python, &["# (", "a = 1\nif a:", "a = 1\nf(", "if a: b\nf("]);
}

#[test]
fn postgresql() {
    end_with_their_last_line(
        PostgreSql,
        &[
            "select 1 -- ;\n\n;",
            "select ';\n\\g', \"a;\n\", e'\\'; a\n', 'a\\'\n;",
            "/* a /* b */ ;\n*/",
            "do $a$ begin; $$;\nend $a$\n;",
            "select $1, a$b$\n;",
            "create rule r as on insert to t do (a;\nb)\n;",
            "create or replace function f() begin atomic\nselect case when a then 1 end;\nend\n;",
            "begin;",
            "select x::int\n\\gx",
            "select 1\nquit",
        ],
    );
    are_sent(
        PostgreSql,
        &["\\d t", "\\echo it's", "QUIT", "help", "-- x", ":query", "select 1; select"],
    );
    are_sent(PostgreSql, &["select 'it\\'s';", "select 1);"]);
}

#[test]
fn sqlite() {
    end_with_their_last_line(
        Sqlite,
        &[
            "select [a;\n], 'b\\', t\n.c\n;",
            "select (1;",
            "create temp trigger x after insert on t\nbegin\nselect case 1 when 1 then 2 end;\nend\n;",
            "select 1\ngo",
            "select 1\n /",
            "/* /*\n*/",
        ],
    );
    are_sent(Sqlite, &[".tables", ".print it's (", "# note", "quit"]);
}

#[test]
fn mysql() {
    end_with_their_last_line(
        MySql,
        &[
            "select 'it\\'s;', \"\\\";\" # ;\n, `a;`\n;",
            "select 1--1;",
            "select 1\n\\G",
            "select 1 /*! ; */",
            "create trigger x before insert on t for each row begin\nset @a = 1;",
        ],
    );
    are_sent(
        MySql,
        &["use db", "source a'b.sql", "DELIMITER //", "status", "? select", "\\c", "--x"],
    );
    let mysql = analyzer(MySql);
    for (command, delimiter) in [("delimiter $$", "$$"), ("\\d '|'", "|"), ("DELIMITER ;; x", ";;")]
    {
        assert_eq!(mysql.new_delimiter(command.as_bytes()).unwrap(), delimiter.as_bytes());
        let is_unfinished =
            |text: &str| mysql.is_unfinished_for(text.as_bytes(), Some(delimiter.as_bytes()));
        assert!(is_unfinished(&format!("begin select '{delimiter}';")));
        assert!(!is_unfinished(&format!("begin select 1; end{delimiter} -- done")));
    }
    assert!(mysql.new_delimiter(b"select delimiter from t").is_none());
}

#[test]
fn sql_of_any_dialect() {
    end_with_their_last_line(Sql, &["select $$;\n$$\n;", "create trigger t begin a;\nend;"]);
    are_sent(Sql, &[".tables", "\\d", "use db", "create trigger t after insert execute f();"]);
}

#[test]
fn lua() {
    end_with_their_last_line(
        Lua,
        &[
            "function f(...)\nif a then\nelseif b then -- end\nelse\nend\nreturn ...\nend",
            "for i = 1, 3 do\nwhile x do\nend\nend",
            "repeat\nuntil\nx",
            "t = {\n[[\n}]], --[[\n]] 'end'\n}",
            "x = 1 +\n2 ..\n'a' and\nb",
            "x = ...",
            "::top::",
            "local f <close>",
        ],
    );
    are_sent(Lua, &["end", "print('a", "x = 1\nif x then", "t.x"]);
}

#[test]
fn r() {
    end_with_their_last_line(
        R,
        &[
            "f <- function(x)\n{\n'}\n' # }\n}",
            "if (a)\nb else\nc",
            "x |>\nf() %in%\n\n`a(`",
            "r\"-(a)\"\n)-\"",
            "for (i in x)\n\\(y)\ny",
            "if (a) f(b)",
        ],
    );
    are_sent(R, &["a; f(", "x$if.y", "?help", "f())"]);
}

#[test]
fn lisp_and_scheme() {
    let shared = ["(a ; )\n#\\( \"\\\")\n\" #| #| |#\n) |# b)", "'\n(a b)", "'(a b)", "#\\("];
    end_with_their_last_line(Lisp, &shared);
    end_with_their_last_line(Lisp, &["(|a)\n| [ \\)\n)"]);
    end_with_their_last_line(Scheme, &shared);
    end_with_their_last_line(Scheme, &["(let ([a\n1]) a|b)", ",q"]);
    are_sent(Lisp, &["(a) (b", "a)", ":abort", "1"]);
}

#[test]
fn php() {
    end_with_their_last_line(
        Php,
        &[
            "echo 1 // ;\n+ 2; # (",
            "function f($a)\n{\nreturn '}\\'';\n}",
            "$s = <<<'END'\n;\n  END\n;",
            "/*\n*/",
        ],
    );
    are_sent(Php, &["quit", "exit", "#cli.pager=less", "?> text"]);
}

#[test]
fn ruby() {
    end_with_their_last_line(
        Ruby,
        &[
            "class A\ndef end?(x) = x.class\ndef size=(x)\nreturn if x\nend\nend",
            "x = if a\n{ if: :end }\nelse\n?(\nend",
            "while x do\ny.each do |z|\nend\nend",
            "f(<<~A, 1)\n  (\n  A",
            "s.split /'/, %w[a\n(], \"#{h[\"(\"]}\" +\n$'",
            "=begin\n=end",
            "a = b / 2 unless c",
            "x.inject :+",
        ],
    );
}

#[test]
fn tcl() {
    end_with_their_last_line(
        Tcl,
        &[
            "proc f {} {\nputs \"a\n\\}\n}",
            "puts \"a [b \"c\n\"] {\n\"",
            "set a \\\n[list {*}{\n}]",
            "# a { \\\nb",
            "puts a\"b{ ( ;# {",
        ],
    );
}

#[test]
fn octave() {
    end_with_their_last_line(
        Octave,
        &[
            "function y = f(x)\nif x(end)', y = 'it''s ('; end % end\nendfunction",
            "a = [1 2\n3 4]' + ... (\n1",
            "do\nx--\nuntil x",
            "%{\n(\n%}",
            "help if",
        ],
    );
}

#[test]
fn gdb() {
    end_with_their_last_line(
        Gdb,
        &[
            "define f\nif $a\necho end (\nelse\nwhile 1\nend\nend\nend",
            "commands 1\npython\nif a:\n  b\nend\nend",
            "document f\nif it's so\nend",
            "print 1 + \\\n2",
        ],
    );
    are_sent(Gdb, &["break f if x", "python print(1)", "print (1", "echo don't", "if x:", "end"]);
}

#[test]
fn shell() {
    end_with_their_last_line(
        Shell,
        &[
            "for x in a; do\ncase $x in\na) echo done {a,b};;\nesac\ndone",
            "f() {\nif a\nthen b\nfi\n}",
            "a |\nb \\\n'c\n'",
        ],
    );
    are_sent(Shell, &["echo {", "a &", "cat <<END", "echo \"$(echo \"it's\")\"", "echo if"]);
}
