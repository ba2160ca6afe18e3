//! `edit-and-execute-command`: the line in the user's text editor.

use super::fail;
use super::surroundings::path;
use crate::commands::{Invocation, accept_line};
use crate::editor::Editor;
use crate::line::LONGEST_LINE;
use crate::session::{Outcome, Session};
use crate::shell::Fault;
use crate::sys::process::{Child, Ending};
use crate::sys::section::uncancelled;
use std::fs::{self, OpenOptions, Permissions};
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::path::PathBuf;
use tempfile::TempDir;

/// Tried in turn when the environment names none. `editor` is Debian's link to the system's choice.
const FALLBACKS: [&str; 5] = ["editor", "emacs", "nano", "vi", "ed"];

pub async fn edit_and_accept(session: &Session, call: Invocation) -> Outcome {
    let text = match edit(session, call).await {
        Ok(text) => text,
        Err(fault) => return fail(&mut session.editor(), fault),
    };
    {
        let mut editor = session.editor();
        let whole = 0..editor.line.len();
        editor.line.replace_and_pass(whole, &text);
        editor.delivery.is_from_text_editor = true;
    }
    // Lines that go to the host one by one are drawn as they go.
    if session.editor().lines_for_host().is_none() {
        session.redisplay().await?;
    }
    accept_line(session).await
}

async fn edit(session: &Session, call: Invocation) -> Result<Vec<u8>, Fault> {
    let command = editor_command(&session.editor())?;
    let draft = DraftFile::new(&session.editor(), call)?;
    // The command may have arguments, and the shell that reads it must outlive a Ctrl-C too.
    let script = [b"trap : INT QUIT; ", &command[..], br#" "$@""#].concat();
    let ending = run_on_terminal(session, &script, draft.file.as_os_str().as_bytes()).await?;
    let reason = match ending {
        Ending::Status(0) => return draft.into_text(),
        Ending::NotStarted(errno) => io::Error::from_raw_os_error(errno).to_string(),
        Ending::Status(status) => format!("exit status {status}"),
        Ending::TooMuchOutput => "too much output".into(),
    };
    Err(Fault::about(&command, format!("{reason}; the line is kept")))
}

async fn run_on_terminal(session: &Session, script: &[u8], file: &[u8]) -> Result<Ending, Fault> {
    // Its keys may have come too fast to be drawn.
    session.redisplay().await?;
    let (input, output) = {
        let mut editor = session.editor();
        editor.leave_line();
        (editor.input_stream().descriptor(), editor.output_stream().descriptor())
    };
    let child = Child::on_terminal(&[b"/bin/sh", b"-c", script, b"sh", file], input, output);
    session.release_terminal().await?;
    let settings = session.console.settings(input);
    let ending = session.outside(|outside| uncancelled(|| child.run(outside))).await;
    // An editor that crashed has left the terminal raw.
    if let Some(settings) = settings.filter(|_| ending != Ok(Ending::Status(0))) {
        session.console.apply(input, &settings);
    }
    session.reclaim_terminal().await?;
    let mut editor = session.editor();
    editor.start_afresh();
    editor.note_resize();
    Ok(ending?)
}

fn editor_command(editor: &Editor) -> Result<Vec<u8>, Fault> {
    let variable = |name| editor.environment.get(name).filter(|text| !text.trim_ascii().is_empty());
    let folders = variable("PATH").unwrap_or_else(|| b"/usr/bin:/bin".to_vec());
    let is_installed = |name: &&str| {
        let mut files = folders.split(|&byte| byte == b':').map(|folder| path(folder).join(name));
        files.any(|file| file.is_file())
    };
    let mut fallbacks = editor.vars.is_vi_mode().then_some("vi").into_iter().chain(FALLBACKS);
    variable("VISUAL")
        .or_else(|| variable("EDITOR"))
        .or_else(|| fallbacks.find(is_installed).map(Vec::from))
        .ok_or_else(|| Fault::new("no editor found; set VISUAL or EDITOR"))
}

/// The file to edit. Its folder is private too, for the backups that editors leave beside it.
struct DraftFile {
    folder: TempDir,
    file: PathBuf,
}

impl DraftFile {
    /// Holds the line, or the history entry that the argument numbers.
    fn new(editor: &Editor, call: Invocation) -> Result<Self, Fault> {
        let history = &editor.history;
        let text = match call.count {
            _ if !editor.vars.explicit_argument.is_on() => Some(editor.line.bytes()),
            ..0 => history
                .len()
                .checked_sub(call.count.unsigned_abs() as usize)
                .and_then(|index| history.line(index)),
            number => history.index_of_number(number).and_then(|index| history.line(index)),
        };
        let text = text.ok_or_else(|| Fault::new(&format!("no history entry {}", call.count)))?;
        // The suffix tells the text editor the language.
        let name = &format!("line.{}", editor.program().suffix);
        let preferred = editor.environment.get("TMPDIR").filter(|folder| folder.starts_with(b"/"));
        preferred
            .and_then(|folder| Self::create(&folder, name, text).ok())
            .map_or_else(|| Self::create(b"/tmp", name, text), Ok)
            .map_err(|error| Fault::about(b"cannot make a temporary file", error.to_string()))
    }

    fn create(parent: &[u8], name: &str, text: &[u8]) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        builder.prefix("oxline-").permissions(Permissions::from_mode(0o700));
        let folder = builder.tempdir_in(path(parent))?;
        let file = folder.path().join(name);
        let mut opened = OpenOptions::new().write(true).create_new(true).mode(0o600).open(&file)?;
        opened.write_all(&[text, b"\n"].concat())?;
        Ok(Self { folder, file })
    }

    /// What the user saved. A file that cannot be taken is left for them.
    fn into_text(self) -> Result<Vec<u8>, Fault> {
        let problem = match fs::metadata(&self.file) {
            Ok(about) if about.len() > LONGEST_LINE as u64 => "too large for a line".into(),
            Ok(about) if about.is_file() => match fs::read(&self.file) {
                Ok(text) if text.contains(&0) => "holds NUL bytes".into(),
                Ok(text) => return Ok(as_lines(&text)),
                Err(error) => error.to_string(),
            },
            _ => return Err(Fault::new("the editor left no file; the line is kept")),
        };
        let _ = self.folder.keep();
        Err(Fault::Refused([self.file.as_os_str().as_bytes(), b": ", problem.as_bytes()].concat()))
    }
}

/// Without a byte order mark, carriage returns at the ends of lines, and the last newline.
fn as_lines(text: &[u8]) -> Vec<u8> {
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    let lines = text.strip_suffix(b"\n").unwrap_or(text).split(|&byte| byte == b'\n');
    lines.map(|line| line.strip_suffix(b"\r").unwrap_or(line)).collect::<Vec<_>>().join(&b'\n')
}
