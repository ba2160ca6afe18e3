//! Processes share a file, and it must end up as if one process had typed all their lines.

use crate::saver::{Saver, saved, saver};
use crate::seeded;
use crate::support::Program;
use proptest::prelude::*;
use std::collections::HashSet;

/// `history_saver.c` numbers no more in one family.
const MOST_RELATIVES: usize = 8;

#[derive(Clone, Copy, Debug)]
struct Settings {
    limit: Limit,
    has_timestamps: bool,
}

#[derive(Clone, Copy, Debug)]
enum Limit {
    None,
    Stifled(usize),
    /// The list may grow, and the file is truncated after each save, as by Python.
    Truncated(usize),
}

impl Limit {
    fn of_file(self) -> Option<usize> {
        match self {
            Self::None => None,
            Self::Stifled(limit) | Self::Truncated(limit) => Some(limit),
        }
    }
}

#[derive(Clone, Debug)]
enum Action {
    /// `None` stands for a line that is typed only once.
    Add(Vec<Option<&'static str>>),
    Write,
    /// Appends what is unsaved, and truncates to the limit, as bash and psql do.
    Append,
    Fork,
    StartAnother,
}

#[derive(Clone)]
struct Line {
    /// Tells equal lines apart, and gives their time.
    number: usize,
    text: String,
}

#[derive(Clone)]
struct Process {
    family: usize,
    number: usize,
    /// The lines that it, or an ancestor, has added.
    added: Vec<Line>,
}

/// A process and those forked from it.
struct Family {
    saver: Saver,
    size: usize,
    listening: usize,
}

/// The real processes, beside a model of what their file must hold.
struct Sharing {
    settings: Settings,
    program: Program,
    families: Vec<Family>,
    processes: Vec<Process>,
    lines_made: usize,
    /// Every line that was saved, in the order of saving.
    log: Vec<Line>,
}

impl Sharing {
    fn new(settings: Settings, old: &[Option<&str>]) -> Self {
        let (families, processes, log) = Default::default();
        let mut sharing =
            Self { settings, program: saver(), families, processes, lines_made: 0, log };
        sharing.log = sharing.make_lines(old);
        std::fs::write(sharing.program.home().join("history"), sharing.expected()).unwrap();
        sharing.start();
        sharing
    }

    fn make_lines(&mut self, texts: &[Option<&str>]) -> Vec<Line> {
        let numbers = self.lines_made..;
        self.lines_made += texts.len();
        let line = |(number, text): (usize, &Option<&str>)| Line {
            number,
            text: text.map_or_else(|| format!("line {number}"), str::to_owned),
        };
        numbers.zip(texts).map(line).collect()
    }

    /// Several lines are typed in each second.
    fn stamp(line: &Line) -> String {
        format!("#{}", 1_000_000 + line.number / 3)
    }

    fn within_limit<'a>(&self, lines: &'a [Line]) -> &'a [Line] {
        &lines[self.settings.limit.of_file().map_or(0, |limit| lines.len().saturating_sub(limit))..]
    }

    fn expected(&self) -> String {
        let print = |line: &Line| match self.settings.has_timestamps {
            true => format!("{}\n{}\n", Self::stamp(line), line.text),
            false => format!("{}\n", line.text),
        };
        self.within_limit(&self.log).iter().map(print).collect()
    }

    fn start(&mut self) {
        let mut saver = Saver::start(&self.program);
        if self.settings.has_timestamps {
            saver.perform(&["timestamps"]);
        }
        if let Limit::Stifled(limit) = self.settings.limit {
            saver.perform(&[&format!("stifle {limit}")]);
        }
        saver.perform(&["read"]);
        // In a file of a few lines, nothing else tells trimming from a writer that does not merge.
        if let Limit::Truncated(limit @ ..100) = self.settings.limit {
            saver.perform(&[&format!("truncate {limit}")]);
        }
        self.processes.push(Process { family: self.families.len(), number: 0, added: Vec::new() });
        self.families.push(Family { saver, size: 1, listening: 0 });
    }

    fn order(&mut self, process: usize, order: &str) {
        let Process { family, number, .. } = self.processes[process];
        let family = &mut self.families[family];
        if std::mem::replace(&mut family.listening, number) != number {
            family.saver.perform(&[&format!("turn {number}")]);
        }
        family.saver.perform(&[order]);
    }

    /// Moves the lines that no relative has saved to the log, and counts them.
    fn log_unsaved(&mut self, process: usize) -> usize {
        let logged: HashSet<_> = self.log.iter().map(|line| line.number).collect();
        let added = match (self.settings.limit, &self.processes[process].added) {
            (Limit::Stifled(_), added) => self.within_limit(added),
            (_, added) => added,
        };
        let start = added.iter().rposition(|line| logged.contains(&line.number));
        let unsaved = added[start.map_or(0, |last| last + 1)..].to_vec();
        self.log.extend_from_slice(&unsaved);
        unsaved.len()
    }

    fn act(&mut self, process: usize, action: &Action) {
        let process = process % self.processes.len();
        match action {
            Action::Add(texts) => {
                for line in self.make_lines(texts) {
                    self.order(process, &format!("add {}", line.text));
                    if self.settings.has_timestamps {
                        self.order(process, &format!("stamp {}", Self::stamp(&line)));
                    }
                    self.processes[process].added.push(line);
                }
            }
            Action::Write => {
                self.log_unsaved(process);
                self.order(process, "write");
                if let Limit::Truncated(limit) = self.settings.limit {
                    self.order(process, &format!("truncate {limit}"));
                }
            }
            Action::Append => {
                let count = self.log_unsaved(process);
                self.order(process, &format!("append {count}"));
                if let Some(limit) = self.settings.limit.of_file() {
                    self.order(process, &format!("truncate {limit}"));
                }
            }
            Action::Fork => {
                let parent = self.processes[process].clone();
                let number = self.families[parent.family].size;
                if number < MOST_RELATIVES {
                    self.order(process, &format!("fork {number}"));
                    self.families[parent.family].size += 1;
                    self.processes.push(Process { number, ..parent });
                }
            }
            Action::StartAnother => self.start(),
        }
    }

    #[track_caller]
    fn play(&mut self, steps: &[(usize, Action)]) {
        for (number, (process, action)) in steps.iter().enumerate() {
            self.act(*process, action);
            assert_eq!(saved(&self.program), self.expected(), "step {number}");
        }
    }
}

#[test]
fn a_process_that_stayed_open_keeps_the_newest_lines() {
    let lines = |count| Vec::from_iter((0..count).map(|at| (at % 10 == 0).then_some("ls")));
    for (limit, has_timestamps) in [
        (Limit::Stifled(1000), false),
        (Limit::Stifled(1000), true),
        (Limit::Truncated(1000), false),
    ] {
        for added_meanwhile in [400, 990, 1000, 1500] {
            Sharing::new(Settings { limit, has_timestamps }, &lines(1000)).play(&[
                (0, Action::StartAnother),
                (1, Action::Add(lines(added_meanwhile))),
                (1, Action::Write),
                (0, Action::Add(lines(3))),
                (0, Action::Write),
                (1, Action::Write),
            ]);
        }
    }
}

#[test]
fn lines_from_before_a_fork_are_saved_once() {
    let add = |text| Action::Add(vec![Some(text)]);
    let mut sharing =
        Sharing::new(Settings { limit: Limit::None, has_timestamps: false }, &[Some("ls")]);
    sharing.play(&[(0, add("ls")), (0, Action::Fork), (1, add("ls")), (1, Action::Write)]);
    sharing.play(&[(0, add("pwd")), (0, Action::Write)]);
    assert_eq!(saved(&sharing.program), "ls\nls\nls\npwd\n");
}

/// As shells do that read the new lines, and append their own, at each prompt.
#[test]
fn lines_that_were_read_as_they_came_are_saved_once() {
    let program = saver().file("history", "ls\n");
    let mut shells = [(); 3].map(|()| (Saver::start(&program), 0));
    let mut expected = "ls\n".to_owned();
    for turn in 0..30 {
        let (shell, lines_seen) = &mut shells[turn * turn % 7 % 3];
        let line = if turn % 4 == 0 { format!("line {turn}") } else { "ls".to_owned() };
        let save = if turn % 5 == 4 { "write" } else { "append 1" };
        shell.perform(&[&format!("read-from {lines_seen}"), &format!("add {line}"), save]);
        expected += &format!("{line}\n");
        *lines_seen = expected.lines().count();
    }
    for (shell, _) in &mut shells {
        shell.perform(&["write"]);
        assert_eq!(saved(&program), expected);
    }
}

type Scenario = (Settings, Vec<Option<&'static str>>, Vec<(usize, Action)>);

/// From histories of two lines that come again and again, to those in which few lines repeat.
fn scenarios() -> impl Strategy<Value = Scenario> {
    let limit = prop_oneof![
        1 => Just(Limit::None),
        2 => (1..30_usize).prop_map(Limit::Stifled),
        1 => (1..30_usize).prop_map(Limit::Truncated),
    ];
    let unique_share = prop::sample::select(&[0, 1, 6, 30][..]);
    (limit, any::<bool>(), unique_share, 2..12_usize).prop_flat_map(
        |(limit, has_timestamps, unique_share, words)| {
            const WORDS: [&str; 12] =
                ["ls", "cd", "make", "vi", "pwd", "top", "fg", "df", "du", "id", "w", "ps"];
            let text =
                (0..words + unique_share).prop_map(move |at| WORDS[..words].get(at).copied());
            let action = prop_oneof![
                5 => prop::collection::vec(text.clone(), 1..4).prop_map(Action::Add),
                2 => prop::collection::vec(text.clone(), 4..35).prop_map(Action::Add),
                6 => Just(Action::Write),
                2 => Just(Action::Append),
                1 => Just(Action::Fork),
                1 => Just(Action::StartAnother),
            ];
            let steps = prop::collection::vec((0..6_usize, action), 1..50);
            (Just(Settings { limit, has_timestamps }), prop::collection::vec(text, 0..40), steps)
        },
    )
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_line_is_lost_doubled_or_brought_back((settings, old, steps) in scenarios()) {
        Sharing::new(settings, &old).play(&steps);
    }
}
