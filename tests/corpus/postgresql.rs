//! The scripts that PostgreSQL installs.

use crate::support::Postgres;
use crate::*;
use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

const SAMPLED_FILES: usize = 40;

fn scripts(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| if path.is_dir() { scripts(&path) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|suffix| suffix == "sql")).collect()
}

/// The scripts' commands would end psql, so it is not given them. Each is a statement.
fn is_command(line: &str) -> bool {
    line.starts_with("\\echo")
}

/// The numbers of the lines at which psql sends a statement. In a transaction that has failed, the
/// server runs none of them, and psql reports each with its line.
fn statement_ends(server: &Postgres, script: &str) -> BTreeSet<usize> {
    let lines: Vec<_> =
        script.lines().map(|line| if is_command(line) { "" } else { line }).collect();
    let psql = server.psql().file("script", lines.join("\n"));
    let report = psql.args(["-c", "begin", "-c", "fail", "-f", "script"]).run("").stderr;
    let number =
        |line: &str| line.strip_prefix("psql:script:")?.split_once(": ERROR")?.0.parse().ok();
    report.lines().filter_map(number).collect()
}

fn is_only_comments(text: &str) -> bool {
    let text = text.trim_start();
    let mut comments = [("--", "\n"), ("/*", "*/")].into_iter();
    let rest =
        comments.find_map(|(opening, closing)| text.strip_prefix(opening)?.split_once(closing));
    text.is_empty() || rest.is_some_and(|(_, rest)| is_only_comments(rest))
}

#[test]
fn sql_is_held_until_psql_would_send_it() {
    let Some(server) = Postgres::start() else { return };
    let mut paths = scripts(Path::new("/usr/share/postgresql"));
    paths.sort_by_cached_key(|path| {
        let mut hasher = DefaultHasher::new();
        (SEED, path.file_name()).hash(&mut hasher);
        hasher.finish()
    });
    if !checks_all() {
        paths.truncate(SAMPLED_FILES);
    }
    let (editor, mut tally) = (editor(c"psql", "db=# "), Tally::default());
    for path in &paths {
        let script = std::fs::read_to_string(path).unwrap();
        let ends = statement_ends(&server, &script);
        let (mut statement, mut is_early) = (String::new(), false);
        for (line, number) in script.lines().zip(1..) {
            let is_sent = enter(&editor, &line.replace('\t', "\x16\t")).is_some();
            statement += &format!("{line}\n");
            let place = || format!("{}:{number}", path.display());
            if is_only_comments(&statement) {
                tally.held_back.extend((!is_sent).then(place));
            } else if ends.contains(&number) || is_command(line) {
                tally.statements += 1;
                tally.of_several_lines += usize::from(statement.lines().count() > 1);
                tally.held_back.extend((!is_sent).then(place));
                tally.sent_early.extend(is_early.then(place));
            } else {
                is_early |= is_sent;
                continue;
            }
            (statement, is_early) = (String::new(), false);
            editor.begin_line();
        }
        editor.begin_line();
    }
    tally.check("PostgreSQL", paths.len());
}
