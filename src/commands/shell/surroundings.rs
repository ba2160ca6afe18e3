//! What expansions see of the host and the system.

use super::tell;
use crate::programs;
use crate::session::Session;
use crate::shell::prompt::PromptFacts;
use crate::shell::{Fault, LARGEST_EXPANSION, Surroundings};
use crate::sys::process::{self, Child, Ending, Moment};
use crate::sys::section::uncancelled;
use crate::tilde;
use std::ffi::OsStr;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

/// Commands are written as for bash, so bash runs them where it is installed.
const SHELLS: [&str; 2] = ["/bin/bash", "/bin/sh"];

pub struct Host<'a> {
    pub session: &'a Session,
    /// False keeps commands from running even under `shell-substitution`.
    pub may_substitute: bool,
    /// What `\p` yields.
    pub prompt: Option<&'a [u8]>,
}

pub fn path(bytes: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(bytes))
}

impl Host<'_> {
    /// `PWD` keeps the symbolic links that the user came by, but few hosts update it.
    fn folder(&self) -> Vec<u8> {
        let identity = |path: &Path| path.metadata().ok().map(|about| (about.dev(), about.ino()));
        let named = self.variable(b"PWD").filter(|named| named.starts_with(b"/"));
        match (named, std::env::current_dir()) {
            (Some(named), Ok(real)) if identity(path(&named)) == identity(&real) => named,
            (_, Ok(real)) => real.into_os_string().into_vec(),
            (named, Err(_)) => named.unwrap_or_else(|| b".".to_vec()),
        }
    }
}

impl Surroundings for Host<'_> {
    fn variable(&self, name: &[u8]) -> Option<Vec<u8>> {
        self.session.editor().environment.get(name)
    }

    fn variable_names(&self) -> Vec<Vec<u8>> {
        process::variable_names()
    }

    fn facts(&self) -> PromptFacts {
        let folder = self.folder();
        let editor = self.session.editor();
        let application = editor.vars.application.text();
        let application = programs::chosen_name(application.as_deref()).map(Vec::from);
        let shell = &editor.shell;
        PromptFacts {
            name: shell.name.clone().or(application).unwrap_or_else(process::program_name),
            version: shell.version.clone().unwrap_or_else(|| env!("CARGO_PKG_VERSION").into()),
            jobs: shell.jobs,
            history_number: i64::from(editor.history.base()) + editor.history.len() as i64,
            command_number: shell.lines_entered + 1,
            input: editor.input_stream().descriptor(),
            folder,
            home: editor.environment.get("HOME"),
            trim: editor.environment.get("PROMPT_DIRTRIM"),
            host_prompt: self.prompt.map(<[u8]>::to_vec),
            now: Moment::now(),
        }
    }

    async fn home(&self, tilde_prefix: &[u8]) -> Result<Option<Vec<u8>>, Fault> {
        let environment = &{ self.session.editor().environment };
        let expand = |outside: crate::session::Outside| {
            tilde::expand_word(tilde_prefix, environment, Some(outside.into()))
        };
        Ok(Some(self.session.outside(expand).await?).filter(|home| home != tilde_prefix))
    }

    async fn output_of(&self, script: &[u8]) -> Result<Option<Vec<u8>>, Fault> {
        if !(self.may_substitute && self.session.editor().settings.shell_substitution) {
            return Ok(None);
        }
        let shell = SHELLS.into_iter().find(|shell| Path::new(shell).exists()).unwrap_or(SHELLS[1]);
        let child = Child::captured(&[shell.as_bytes(), b"-c", b"--", script], LARGEST_EXPANSION);
        let ending = self.session.outside(|outside| uncancelled(|| child.run(outside))).await?;
        let (output, messages) = child.into_output();
        match ending {
            Ending::TooMuchOutput => Err(Fault::too_large()),
            Ending::NotStarted(errno) => Err(Fault::about(
                shell.as_bytes(),
                std::io::Error::from_raw_os_error(errno).to_string(),
            )),
            Ending::Status(status) if matches!(status - 128, libc::SIGINT | libc::SIGQUIT) => {
                Err(Fault::Abandoned)
            }
            Ending::Status(_) => {
                if !messages.is_empty() {
                    tell(&mut self.session.editor(), &messages);
                }
                Ok(Some(output))
            }
        }
    }
}
