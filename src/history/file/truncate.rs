//! `history_truncate_file`.

use super::decode::{self, FileText};
use super::format::{Conventions, FileFormat};
use super::parse::Framing;
use super::replace::{self, Contents, attempts};
use super::target::{self, Claim, os_error};
use super::tracked::Bookmark;
use crate::history::{History, c_count};
use std::io;
use std::path::Path;

impl History {
    /// Leaves only the last `count` lines of a file. In libedit's and Python's formats, an entry
    /// counts as one line.
    pub fn truncate_file(&mut self, path: &Path, count: usize) -> io::Result<()> {
        self.variables.lines_written.set(0);
        if target::is_special(path) {
            return Err(os_error(libc::EINVAL));
        }
        let path = target::resolve(path)?;
        let tracked = self.find_tracked(&path);
        if let Some(tracked) = tracked {
            self.files[tracked].truncated_to = Some(count);
        }
        for if_overtaken in attempts() {
            let claim = Claim::take(&path)?.ok_or(os_error(libc::ENOENT))?;
            let (bytes, version) = target::read_all(claim.readable()?)?;
            let bookmark = Bookmark::of_bytes(&bytes, version);
            // GNU readline leaves the lines that it keeps untouched, CRs and all.
            let is_plain = self.conventions == Conventions::default()
                && decode::has_plain_lines(&bytes)
                && !decode::is_libedits(&bytes)
                && !bytes.contains(&0);
            let text = match is_plain {
                true => FileText::as_it_stands(bytes),
                false => FileText::decode(bytes, self.conventions),
            };
            // GNU readline counts timestamps as lines unless the host has a comment character.
            let framing = self.framing_of(&text.bytes, &text.inner_breaks);
            let (start, kept) =
                Framing { mark: self.comment(), ..framing }.tail(&text.bytes, count);
            self.variables.lines_written.set(c_count(kept));
            let format = FileFormat::choose(self.conventions, Some(&text));
            let lacks_header = !format.header().is_empty() && text.libedit_spellings.is_none();
            let start = if kept < count { 0 } else { start };
            let contents: Contents = &|output| self.reprint(&text, start, &format, output);
            if start == 0 && !lacks_header {
                break;
            }
            if let Some(saved) = replace::replace(&path, Some(&claim), contents, if_overtaken)? {
                let file = tracked.map(|tracked| &mut self.files[tracked]);
                if let Some(file) = file.filter(|file| file.bookmark == Some(bookmark)) {
                    let now = Bookmark::of_file(&saved.file, saved.version);
                    file.note_cut((&text.bytes[..start], framing), now, &self.store);
                }
                break;
            }
        }
        Ok(())
    }
}
