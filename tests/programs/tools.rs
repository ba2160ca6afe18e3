use std::fs;

use crate::support::{Program, require, run, skip};
use crate::{UP, ask, both_ways, leave};

#[test]
fn rlwrap_edits_for_another_program() {
    require!("rlwrap");
    let script = r#"while printf "in> "; read line; do echo "got $line."; done"#;
    let rlwrap = || {
        Program::new("rlwrap")
            .args(["-n", "-f", "words", "-H", "history", "sh", "-c", script])
            .file("words", "pineapple\n")
    };
    for program in both_ways(rlwrap) {
        let mut terminal = program.spawn();
        ask(&mut terminal, "in>", "orld\x01w\r", "got world.");
        ask(&mut terminal, "in>", &format!("{UP}\x01hello \r"), "got hello world.");
        ask(&mut terminal, "in>", "pin\tpie\r", "got pineapple pie.");
        let rows = [
            "in> world",
            "got world.",
            "in> hello world",
            "got hello world.",
            "in> pineapple pie",
            "got pineapple pie.",
            "in>",
        ];
        terminal.wait_for_rows(&rows);
        leave(terminal, "in>");
        let history = fs::read_to_string(program.home().join("history")).unwrap();
        assert_eq!(history, "world\nhello world\npineapple pie\n");
    }
}

#[test]
fn lftp_completes_recalls_and_drops_a_line() {
    const PROMPT: &str = "lftp :~>";
    require!("lftp");
    for program in both_ways(|| Program::new("lftp").arg("--norc").file("two words/file", "")) {
        let mut terminal = program.spawn();
        ask(&mut terminal, PROMPT, "ech\tone\r", "echo one\none");
        ask(&mut terminal, PROMPT, &format!("{UP} more\r"), "\none more");
        terminal.type_until("lcd tw\t", r"lcd two\ words/");
        terminal.type_until("\r", "lcd ok");
        terminal.type_until("dropped", "dropped");
        terminal.wait_until_idle();
        terminal.send("\x03");
        ask(&mut terminal, PROMPT, "echo last\r", "\nlast");
        leave(terminal, PROMPT);
    }
}

const PERL_SCRIPT: &str = r#"
use Term::ReadLine;
my $term = Term::ReadLine->new('test');
print $term->ReadLine, " ", $term->Attribs->{library_version}, "\n";
$term->ornaments(0);
$term->Attribs->{completion_function} = sub { qw(apple apricot banana) };
$term->add_defun('shout', sub { $term->Attribs->{line_buffer} = uc $term->Attribs->{line_buffer} }, ord "\ct");
$term->add_defun('fail', sub { die "thrown\n" }, ord "\co");
while (1) {
    my $line = eval { $term->readline('perl> ') };
    if ($@) { $term->cleanup_after_signal; print "\ncaught $@"; next }
    last unless defined $line;
    print "[$line] of ", scalar(() = $term->GetHistory), "\n";
}
"#;

#[test]
fn perl_hooks_run_and_may_die() {
    require!("perl");
    if !run(std::process::Command::new("/usr/bin/perl")
        .args(["-e", "print grep -f qq($_/Term/ReadLine/Gnu.pm), @INC"]))
    .contains('/')
    {
        return skip("Term::ReadLine::Gnu is not installed");
    }
    for program in both_ways(|| Program::new("perl").args(["-e", PERL_SCRIPT])) {
        let mut terminal = program.spawn();
        terminal.wait_for("Term::ReadLine::Gnu 8.2");
        ask(&mut terminal, "perl>", "b\tsplit\r", "[banana split] of 1");
        terminal.type_until("a\t\t\t", "apple    apricot");
        terminal.type_until("\x14\r", "[AP] of 2");
        ask(&mut terminal, "perl>", "lost\x0f", "caught thrown");
        ask(&mut terminal, "perl>", &format!("{UP}{UP}!\r"), "[banana split!] of 3");
        leave(terminal, "perl>");
    }
}
