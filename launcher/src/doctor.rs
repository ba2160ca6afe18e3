//! `oxline --doctor`: whether a program would get Oxline, and if not, why.

use std::ffi::OsStr;
use std::io;
use std::path::Path;

use readline::tools::Loading;

use crate::binary::Binary;
use crate::loader::Loader;
use crate::obstacle::Obstacle;
use crate::script::Script;
use crate::terminal::{self, Tone};
use crate::trace::{Extent, Trace, Use};
use crate::{Failure, locate, status, wrap};

/// Scripts can start each other in a circle.
const MOST_SCRIPTS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Served,
    Wrapped,
    NotServed,
    NoUseSeen,
    /// Only running the script would tell.
    Unknown,
}

pub struct Diagnosis {
    name: String,
    verdict: Verdict,
    findings: Vec<String>,
}

impl Diagnosis {
    pub fn report(&self) -> String {
        let (words, tone) = match self.verdict {
            Verdict::Served => ("Oxline can serve", Tone::Good),
            Verdict::Wrapped => ("Oxline would wrap", Tone::Good),
            Verdict::NotServed => ("Oxline cannot serve", Tone::Bad),
            Verdict::NoUseSeen => ("Oxline sees no use of readline in", Tone::Doubtful),
            Verdict::Unknown => ("Oxline cannot tell without running", Tone::Doubtful),
        };
        let headline = terminal::paint(&format!("{words} {}.", self.name), tone, &io::stdout());
        let details: String = self.findings.iter().map(|line| format!("  {line}\n")).collect();
        format!("{headline}\n{details}")
    }

    pub fn status(&self) -> u8 {
        match self.verdict {
            Verdict::Served | Verdict::Wrapped => status::SUCCESS,
            _ => status::FAULT_FOUND,
        }
    }
}

pub fn examine(name: &OsStr) -> Result<Diagnosis, Failure> {
    let program = locate::program(name)?;
    let mut examination =
        Examination { loader: Loader::find()?, findings: Vec::new(), scripts_read: 0 };
    let verdict = match wrap::known_without_editor(&program) {
        Some((known, _)) => {
            examination
                .note(format!("{known} has no line editor, so Oxline edits its lines for it."));
            examination.note("It does so at a terminal, unless given a script or --no-wrap.");
            Verdict::Wrapped
        }
        None => examination.judge(&program),
    };
    if verdict == Verdict::NoUseSeen {
        let name = name.display();
        examination.note(format!("If it has no line editor, try: oxline --wrap {name}"));
    }
    Ok(Diagnosis { name: name.display().to_string(), verdict, findings: examination.findings })
}

struct Examination {
    loader: Loader,
    findings: Vec<String>,
    scripts_read: usize,
}

impl Examination {
    fn note(&mut self, finding: impl Into<String>) {
        self.findings.push(finding.into());
    }

    fn judge(&mut self, program: &Path) -> Verdict {
        if let Some(obstacle) = Obstacle::of(program) {
            self.note(format!("{} {obstacle}", program.display()));
            if !obstacle.spares_user(program) {
                return Verdict::NotServed;
            }
        }
        let loading = locate::loading_of(program);
        let script = Script::open(program);
        let is_binary = Binary::open(program).is_some();
        let trace = match loading {
            Loading::WhenRunWith(arguments) => Trace::run(program, arguments, &self.loader),
            _ if is_binary => Trace::listing(program, &self.loader, Extent::Everything),
            _ => None,
        };
        if let Some(verdict) = trace.as_ref().and_then(|trace| self.read(trace)) {
            return verdict;
        }
        let (finding, verdict) = match (loading, script) {
            (Loading::NotByDefault, _) => {
                ("It does not use readline by default.", Verdict::NotServed)
            }
            (Loading::NoEditor(_), _) => (
                "It has no line editor. Behind a script, it is wrapped only with --wrap.",
                Verdict::NotServed,
            ),
            (_, Some(script)) => return self.judge_script(program, &script),
            _ if trace.is_none() => ("It is not a program that can be read.", Verdict::NoUseSeen),
            (Loading::WhenRunWith(_), _) => {
                ("It was run, and loaded neither readline nor libedit.", Verdict::NoUseSeen)
            }
            _ => (
                "If it loads readline through a module, ask about that module's file.",
                Verdict::NoUseSeen,
            ),
        };
        self.note(finding);
        verdict
    }

    /// `None` if no line editor was asked for.
    fn read(&mut self, trace: &Trace) -> Option<Verdict> {
        self.findings.extend(trace.uses.iter().map(describe));
        if trace.is_served {
            return Some(Verdict::Served);
        }
        let refusal = trace.refusal.as_ref()?;
        self.note(format!("{} {refusal}, so it is left as it is", refusal.file.display()));
        Some(Verdict::NotServed)
    }

    fn judge_script(&mut self, path: &Path, script: &Script) -> Verdict {
        let interpreter = script.interpreter().unwrap_or("no interpreter");
        self.note(format!("{} is a script for {interpreter}", path.display()));
        self.scripts_read += 1;
        if self.scripts_read > MOST_SCRIPTS {
            return Verdict::Unknown;
        }
        let find = |name: &str| locate::program(name.as_ref()).ok();
        let Some(interpreter) = find(interpreter) else {
            self.note("That interpreter is missing.");
            return Verdict::NotServed;
        };
        if script.imports_readline() {
            return self.judge(&interpreter);
        }
        if let Some(program) = script.wrapped_program().and_then(find) {
            self.note(format!("It starts {}", program.display()));
            return self.judge(&program);
        }
        self.note(
            "Whatever in it loads readline gets Oxline: ask about the program that it starts.",
        );
        Verdict::Unknown
    }
}

fn describe(usage: &Use) -> String {
    let Use { file, library, present, missing } = usage;
    let count = match present.len() + missing.len() {
        1 => "1 symbol".to_owned(),
        count => format!("{count} symbols"),
    };
    let outcome = match Vec::from_iter(missing.iter().map(String::as_str)).join(" ") {
        names if names.is_empty() => "none is missing".to_owned(),
        names => format!("missing: {names}"),
    };
    format!("{} takes {count} from {library}; {outcome}", file.display())
}
