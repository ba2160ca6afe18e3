//! The `oxline` Python module, on the library under test.

mod support;

use std::fs;
use std::os::unix::fs::symlink;
use std::os::unix::process::ExitStatusExt;

use support::{Library, Program, Terminal, require, source};

/// Reads lines and prints each, or the exception, until the end of input.
const LOOP: &str = "
while True:
    try:
        print(repr(oxline.readline('> ')))
    except EOFError:
        break
    except BaseException as error:
        print(f'raised {error!r}')
";

/// Python, with the package laid out as in the wheel.
fn python(script: &str) -> Program {
    let program = Program::new("python3").args(["-B", "-c", &format!("import oxline\n{script}")]);
    let package = program.home().join("oxline");
    fs::create_dir(&package).unwrap();
    for entry in fs::read_dir(source("python/oxline")).unwrap().flatten() {
        symlink(entry.path(), package.join(entry.file_name())).unwrap();
    }
    symlink(Library::ours().file, package.join("libreadline.so.8")).unwrap();
    program.unaided()
}

fn editing(setup: &str) -> Terminal {
    let mut terminal = python(&format!("{setup}\n{LOOP}")).spawn();
    terminal.wait_for_line(">");
    terminal
}

/// Runs a script of assertions, in which `raises(Error, function, *arguments)` is one.
#[track_caller]
fn check(script: &str, input: &[u8]) {
    let helper = "
import unittest
raises = unittest.TestCase().assertRaises
assert any('/libreadline.so' in row for row in open('/proc/self/maps'))
assert oxline.get_variable('modern') is not None
";
    python(&format!("{helper}{script}")).run(input).success();
}

#[test]
fn reads_lines_until_the_end_of_input() {
    require!("python3");
    let mut terminal = editing("oxline.add_history('日本')");
    terminal.type_until("\x10語\r", "'日本語'");
    terminal.type_until("\r", "''");
    terminal.wait_for_rows(&["> 日本語", "'日本語'", ">", "''", ">"]);
    terminal.send("\x04");
    assert!(terminal.wait_for_exit().success());
    assert!(terminal.is_restored());
}

#[test]
fn reads_a_file_without_losing_or_changing_bytes() {
    require!("python3");
    let script = "
import os
assert os.fsencode(oxline.readline()) == b'caf\\xe9!'
assert os.read(0, 4) == b'raw\\n'
assert oxline.readline() == 'unfinished'
raises(EOFError, oxline.readline)
raises(ValueError, oxline.readline, 'a\\0b')
";
    check(script, b"caf\xe9!\nraw\nunfinished");
}

#[test]
fn an_interrupt_raises_and_drops_the_line() {
    require!("python3");
    let mut terminal = editing("");
    terminal.type_until("half\x12", "reverse-i-search");
    terminal.type_until("\x03", "raised KeyboardInterrupt()");
    terminal.wait_for_line(">");
    terminal.type_until("whole\r", "\n'whole'");
}

#[test]
fn an_interrupt_stops_a_slow_callback() {
    require!("python3");
    let mut terminal = editing(
        "import threading
def stuck(word):
    oxline.print_above('stuck')
    threading.Event().wait()
oxline.set_completer(stuck)",
    );
    terminal.type_until("\t", "stuck");
    terminal.wait_until_idle();
    terminal.type_until("\x03", "raised KeyboardInterrupt()");
    terminal.wait_for_line(">");
}

#[test]
fn a_kill_restores_the_terminal_and_a_resize_is_followed() {
    require!("python3");
    let mut terminal = editing("");
    terminal.resize(10, 24);
    terminal.wait_until_idle();
    terminal.send("bcdefghijkl\x01a");
    terminal.wait_for_rows(&["> abcdefgh", "ijkl"]);
    terminal.wait_for_cursor(0, 3);
    terminal.signal(libc::SIGTERM);
    assert_eq!(terminal.wait_for_exit().signal(), Some(libc::SIGTERM));
    assert!(terminal.is_restored());
}

#[test]
fn bound_functions_edit_the_line_by_characters() {
    require!("python3");
    let mut terminal = editing(
        r#"import gc
def shout(count, key):
    cursor = oxline.get_cursor()
    oxline.set_line(oxline.get_line().upper())
    oxline.set_cursor(cursor)
    oxline.insert_text(f'<{cursor} {count} {chr(key)}>')
oxline.bind_key(r'\C-xs', shout)
oxline.add_command('stamp', lambda count, key: oxline.insert_text('stamped'))
oxline.parse_and_bind(r'"\C-o": stamp')
gc.collect()"#,
    );
    terminal.type_until("éàü\x02\x1b3\x18s\x0f\r", "'ÉÀ<2 3 s>stampedÜ'");
}

#[test]
fn a_completer_gives_words_or_leaves_it_to_file_names() {
    require!("python3");
    let mut terminal = editing(
        "words = ['apple', ('apricot', 'a stone fruit'), 'x-ray']
def complete(word):
    if not word.startswith('./'):
        return [each for each in words if ''.join(each).startswith(word)]
oxline.set_completer(complete)
oxline.set_word_breaks(' ,')
oxline.parse_and_bind('set completion-menu on')",
    );
    terminal.type_until("a,x-\t./oxl\t oxl\t\r", "'a,x-ray ./oxline/ oxl'");
    terminal.type_until("ap\t\t", "a stone fruit");
}

#[test]
fn an_exception_in_any_callback_surfaces() {
    require!("python3");
    for (setup, keys) in [
        (r"oxline.bind_key(r'\C-o', fail)", "a\x0f"),
        ("oxline.set_completer(fail)", "a\t"),
        ("oxline.set_highlighter(fail)", "a"),
        ("oxline.set_suggester(fail)", "a"),
        ("oxline.set_block_test(fail)", "a\r"),
        ("oxline.set_alias_lookup(fail)", "a\x1b\x05"),
    ] {
        let mut terminal = editing(&format!(
            "failed = []
def fail(first, *rest):
    if first and not failed:
        failed.append(True)
        raise LookupError('mine')
    return 'x' if first == 'next' and {accepts} else ''
oxline.parse_and_bind('set modern on')
oxline.parse_and_bind('set shell-keys on')
{setup}",
            accepts = u8::from(setup.contains("block"))
        ));
        terminal.type_until(keys, "\nraised LookupError('mine')");
        terminal.wait_for_line(">");
        terminal.type_until("next\r", "\n'next'");
    }
}

#[test]
fn the_hooks_colour_suggest_and_join_lines() {
    require!("python3");
    let mut terminal = editing(
        "import re
oxline.parse_and_bind('set modern on')
oxline.set_highlighter(lambda line: [(*hit.span(), 'bold red') for hit in re.finditer('red', line)])
oxline.set_suggester(lambda line: ' wine' if line.endswith('red') else None)
oxline.set_block_test(lambda text: text.endswith(';'))
oxline.take_blocks_whole()",
    );
    terminal.type_until("é red", "> é red wine");
    let colours: Vec<_> = (3..8)
        .map(|column| terminal.screen().cell(0, column).unwrap().fgcolor() == vt100::Color::Idx(1))
        .collect();
    assert_eq!(colours, [false, true, true, true, false]);
    terminal.send_and_settle("\x05\r");
    terminal.type_until("please;\r", r"'é red wine\nplease;'");
}

#[test]
fn a_pasted_block_comes_a_line_for_each_call() {
    require!("python3");
    let mut terminal = editing("oxline.parse_and_bind('set multiline on')");
    terminal.type_until("\x1b[200~one\ntwo\nthree\x1b[201~\r", "'three'");
    let lines: Vec<_> = terminal.rows().into_iter().filter(|row| row.starts_with('\'')).collect();
    assert_eq!(lines, ["'one'", "'two'", "'three'"]);
}

#[test]
fn another_thread_prints_above_but_cannot_read() {
    require!("python3");
    let mut terminal = editing(
        r"import threading
def intrude():
    try:
        oxline.readline()
    except RuntimeError as error:
        oxline.print_above(str(error))
oxline.bind_key(r'\C-o', lambda count, key: threading.Thread(target=intrude).start())",
    );
    terminal.send("typing\x0f");
    terminal.wait_for_rows(&["can't re-enter readline", "> typing"]);
}

#[test]
fn the_history_is_listed_edited_and_saved() {
    require!("python3");
    let script = "
from pathlib import Path
for line in ['one', 'two words', 'three', 'four']:
    oxline.add_history(line)
assert oxline.remove_history(-2) == 'three'
raises(IndexError, oxline.remove_history, 3)
assert oxline.expand_history('!t:$ !!') == 'words four'
raises(ValueError, oxline.expand_history, '!absent')
oxline.stifle_history(2)
assert oxline.get_history() == ['two words', 'four']
raises(OverflowError, oxline.stifle_history, 2**32)
oxline.stifle_history(None)

oxline.write_history(Path('saved'))
oxline.append_history(1, 'saved')
oxline.clear_history()
assert oxline.get_history() == []
raises(IndexError, oxline.remove_history, 0)
oxline.read_history('saved')
assert oxline.get_history() == ['two words', 'four', 'four']
raises(FileNotFoundError, oxline.read_history, 'absent')
raises(FileNotFoundError, oxline.write_history, 'absent/file')
";
    check(script, b"");
}

#[test]
fn settings_prompts_and_aliases_reach_the_library() {
    require!("python3");
    let script = r#"
open('keys', 'w').write('$if mine\nset completion-query-items 7\nset shell-keys on\n$endif\n')
oxline.set_name('mine')
oxline.read_init_file('keys')
assert oxline.get_variable('completion-query-items') == '7'
assert oxline.get_variable('absent') is None
raises(FileNotFoundError, oxline.read_init_file, 'absent')
raises(ValueError, oxline.parse_and_bind, '"unclosed: abort')
raises(TypeError, oxline.bind_key, 'a', None)
raises(TypeError, oxline.set_completer, 'text')

oxline.set_program('calc', '1.2.3')
oxline.set_job_count(4)
assert oxline.expand_prompt(r'\s \V \j $((6*7))') == 'calc 1.2.3 4 42'

oxline.set_alias('ll', 'list long')
oxline.set_alias_lookup({'q': 'quit'}.get)
raises(ValueError, oxline.set_alias, 'two words', '')
assert oxline.readline() == 'list long; quit'
oxline.add_command_name('zzcommand')
oxline.add_variable_name('zzkept')
oxline.add_variable_name('zzremoved')
oxline.remove_variable_name('zzremoved')
assert oxline.readline().split() == ['zzcommand', '$zzkept']
"#;
    check(script, b"ll; q\x1b\x05\nzzc\x1b!$zz\x1b$\n");
}

#[test]
fn frees_what_the_library_hands_over() {
    require!("python3");
    let script = "
import ctypes, gc
class Usage(ctypes.Structure):
    _fields_ = [('others', ctypes.c_size_t * 7), ('in_use', ctypes.c_size_t), ('rest', ctypes.c_size_t * 2)]
usage = ctypes.CFUNCTYPE(Usage)(('mallinfo2', ctypes.CDLL(None)))
long = 'x' * 2000
oxline.set_completer(lambda word: [long])
def in_use_after(rounds):
    for _ in range(rounds):
        assert oxline.readline() == long + ' '
        assert oxline.expand_prompt(long) == oxline.expand_history(long) == long
        oxline.add_history(long)
        oxline.remove_history(0)
        oxline.clear_history()
    gc.collect()
    return usage().in_use
before = in_use_after(20)
growth = in_use_after(100) - before
assert growth < 50 * len(long), growth
";
    check(script, "\t\n".repeat(120).as_bytes());
}

#[test]
fn shares_a_preloaded_oxline_and_keeps_clear_of_a_preloaded_gnu_readline() {
    require!("python3", "cc", "/usr/include/readline/readline.h");
    let script = "
import ctypes
oxline.add_history('mine')
print(oxline.readline(), ctypes.c_int.in_dll(ctypes.CDLL(None), 'history_length').value)";
    for (library, ending) in [(Library::ours(), "mine! 1\n"), (Library::gnu(), "mine! 0\n")] {
        let output = python(script).library(library).preload().run("\x10!\n").success();
        assert!(output.ends_with(ending), "{output:?}");
    }
}

#[test]
fn names_the_journal_and_turns_it_on_and_off() {
    require!("python3");
    let program = python(
        "
import unittest
unittest.TestCase().assertRaises(ValueError, oxline.set_journal_name, '')
oxline.set_journal_name('notes')
oxline.use_journal()
while True:
    oxline.add_history(line := oxline.readline('> '))
    oxline.use_journal(line != 'last')
",
    );
    let mut terminal = program.spawn();
    terminal.type_until("first\rlast\runrecorded\rend", "> end");
    terminal.signal(libc::SIGKILL);
    terminal.wait_for_exit();
    assert!(program.home().join(".local/state/oxline/notes/no-file/00000001.jsonl").exists());
    let mut terminal = program.spawn();
    terminal.type_until("\x10", "> last");
    terminal.type_until("\x10", "> first");
    // The user's word is the last.
    let mut terminal = program.inputrc("set history-journal off").spawn();
    terminal.type_until("\x10x", "> x");
}
