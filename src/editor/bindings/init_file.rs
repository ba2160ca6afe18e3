//! Finding the init file, and reporting what is wrong in it.

use super::reader::{InitFileReader, Observer};
use crate::editor::Editor;
use crate::inputrc::file::{InitFile, MAX_BYTES};
use crate::inputrc::{Cause, LineFault, Place};
use std::io;

const USER_FILE: &[u8] = b"~/.inputrc";
const SYSTEM_FILE: &[u8] = b"/etc/inputrc";

/// How many faults of one file are printed. A file that is no init file at all has thousands.
const MOST_MESSAGES: usize = 100;

impl Editor {
    /// Once, on initialisation: reads the init file, and selects the editing mode's keymap.
    pub fn read_user_init_file(&mut self) {
        let asked = self.environment.get("OXLINE_MODERN").map(|value| value.to_ascii_lowercase());
        self.settings.modern_by_default = asked
            .is_some_and(|value| !matches!(&value[..], b"" | b"0" | b"off" | b"no" | b"false"));
        self.bindings.add_built_in_names();
        _ = self.read_init_file(None);
        self.select_mode_keymap();
    }

    /// Reads the file `name`, or else the one read last, or else the user's.
    pub fn read_init_file(&mut self, name: Option<&[u8]>) -> io::Result<()> {
        let (name, contents) = self.find_init_file(name)?;
        let faults = InitFileReader::new(self).read(&name, &contents);
        self.report_faults(&faults);
        self.bindings.last_init_file = Some(name);
        Ok(())
    }

    /// The name and the text of the file that `read_init_file` would read.
    pub fn find_init_file(&mut self, name: Option<&[u8]>) -> io::Result<(Vec<u8>, InitFile)> {
        let name = name.map(Vec::from).or_else(|| self.bindings.last_init_file.clone());
        let name = name.or_else(|| self.environment.get("INPUTRC")).filter(|name| !name.is_empty());
        let mut open = |name: &[u8]| {
            let contents = InitFile::read(&self.expand_file_name(name), MAX_BYTES);
            if contents.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::FileTooLarge) {
                let cause = Cause::OverLimit(MAX_BYTES, "bytes");
                let place = Some(Place { file: name.into(), line: 1 });
                self.report_faults(&[LineFault { place, cause }]);
            }
            Ok((name.to_vec(), contents?))
        };
        match name {
            Some(name) => open(&name),
            None => open(USER_FILE).or_else(|_| open(SYSTEM_FILE)),
        }
    }

    pub fn expand_file_name(&self, name: &[u8]) -> std::path::PathBuf {
        use std::os::unix::ffi::OsStringExt;
        std::ffi::OsString::from_vec(crate::tilde::expand_word(name, &self.environment, None))
            .into()
    }

    /// Applies the text of an init file.
    pub fn apply_init_text(&mut self, text: &[u8]) {
        let faults = InitFileReader::new(self).read(b"inputrc", &InitFile::from_bytes(text.into()));
        self.report_faults(&faults);
    }

    /// Applies one line from the host. False if it is malformed or names no variable.
    pub fn apply_init_line(&mut self, line: &[u8]) -> bool {
        let faults = InitFileReader::new(self).read_line(line);
        self.report_faults(&faults);
        !faults.iter().any(|fault| fault.place.is_none() && fault.cause.fails_line())
    }

    /// Applies every branch of a file, for `observer` to see. This editor should be a spare one.
    pub fn observe_init_file(
        &mut self,
        name: &[u8],
        contents: &InitFile,
        observer: &mut dyn Observer,
    ) {
        InitFileReader::new(self).observed_by(observer).read(name, contents);
    }

    fn report_faults(&mut self, faults: &[LineFault]) {
        let interrupts_line =
            !faults.is_empty() && self.vars.dispatching.is_on() && self.is_line_shown();
        if interrupts_line {
            self.move_below_line();
            self.on_new_line();
        }
        for fault in faults.iter().take(MOST_MESSAGES) {
            self.report(fault.to_string().as_bytes());
        }
        if faults.len() > MOST_MESSAGES {
            self.report(b"the init file has more faults: see `oxline --check'");
        }
    }
}
