//! `write_history` and `append_history`.

use super::decode::{self, FileText};
use super::escapes;
use super::excerpt::Excerpt;
use super::format::{Conventions, FileFormat};
use super::merge::{ListToSave, Piece};
use super::print::Printout;
use super::replace::{self, Contents, attempts};
use super::snapshot::LineOwner;
use super::target::{self, Claim, HEAD, Version, WORTH_TRUSTING, os_error};
use super::tracked::Bookmark;
use crate::history::{Control, History, c_count};
use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::ops::Range;
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

/// What a look at the two ends of a file shows. Both are empty if it cannot be read.
#[derive(Default)]
struct FileEnds {
    head: Vec<u8>,
    /// Enough to tell how the last line ends.
    last_bytes: Vec<u8>,
}

impl FileEnds {
    fn of(claim: Option<&Claim>) -> io::Result<Self> {
        let Some((claim, Ok(file))) = claim.map(|claim| (claim, claim.readable())) else {
            return Ok(Self::default());
        };
        let len = claim.version().len;
        let last_bytes = target::read_part(file, len.saturating_sub(2)..len)?;
        Ok(Self { head: target::read_part(file, HEAD)?, last_bytes })
    }

    fn has_unfinished_line(&self) -> bool {
        self.last_bytes.last().is_some_and(|&last| last != b'\n')
    }

    /// The format of entries added to the file. `None` if it must be converted first.
    fn format_to_append(&self, conventions: Conventions) -> Option<FileFormat> {
        if self.head.starts_with(escapes::HEADER) {
            let header = FileText::decode(escapes::HEADER.to_vec(), conventions);
            return Some(FileFormat::choose(conventions, Some(&header)));
        }
        // To Python, a bare newline after DOS lines would make them all one entry.
        let may_be_dos = self.last_bytes == b"\r\n" || self.has_unfinished_line();
        let needs_converting = conventions.is_libedit
            || conventions.has_crlf_in_entries && may_be_dos
            || decode::is_libedits(&self.head)
            || !decode::has_plain_lines(&self.head);
        (!needs_converting).then(|| FileFormat::choose(conventions, None))
    }
}

impl History {
    /// Saves the list, with whatever others have added to the file if we have read it.
    pub fn write_file(&mut self, path: &Path) -> io::Result<()> {
        if target::is_special(path) {
            return self.write_special(path, 0..self.len());
        }
        let path = target::resolve(path)?;
        let tracked = self.find_tracked(&path);
        for if_overtaken in attempts() {
            let claim = self.claim_to_save(&path)?;
            let readable =
                claim.as_ref().and_then(|claim| Some((claim.readable().ok()?, claim.version())));
            let to_merge = tracked.zip(readable).and_then(|(tracked, (file, version))| {
                self.may_have_lines_to_keep(tracked, file, version).then_some(tracked)
            });
            let found = match readable {
                Some((file, _)) => self.look_before_writing(file, to_merge)?,
                None => None,
            };
            let format =
                FileFormat::choose(self.conventions, found.as_ref().map(|found| &found.text));
            let printout = Printout::new(self.plan(to_merge.zip(found.as_ref())));
            let contents: Contents = &|output| {
                output.write_all(format.header())?;
                self.print(&printout, &format, output)
            };
            if let Some(saved) = replace::replace(&path, claim.as_ref(), contents, if_overtaken)? {
                let all = 0..self.len();
                if let Some(file) = tracked.map(|tracked| &mut self.files[tracked]) {
                    file.note_written(&printout, all, &self.store);
                    file.bookmark = Bookmark::of_file(&saved.file, saved.version);
                }
                self.variables
                    .lines_written
                    .set(c_count(printout.pieces.iter().map(Piece::entries).sum()));
                break;
            }
        }
        Ok(())
    }

    /// `None` if there is no such file.
    fn claim_to_save(&self, path: &Path) -> io::Result<Option<Claim>> {
        let mut claim = Claim::take(path)?;
        // libedit does this at every save.
        claim.iter_mut().filter(|_| self.conventions.is_libedit).for_each(Claim::make_private);
        Ok(claim)
    }

    fn text_of(&self, file: &File) -> io::Result<FileText> {
        Ok(FileText::decode(target::read_all(file)?.0, self.conventions))
    }

    /// As much of the file as it takes to choose the format, and to merge with a tracked file.
    fn look_before_writing(
        &self,
        file: &File,
        to_merge: Option<usize>,
    ) -> io::Result<Option<Excerpt>> {
        let format_is_in_question = match self.conventions {
            Conventions { is_libedit: true, has_crlf_in_entries } => has_crlf_in_entries,
            _ => decode::is_libedits(&target::read_part(file, HEAD)?),
        };
        if !format_is_in_question {
            let Some(tracked) = to_merge else { return Ok(None) };
            if let Some(end) = self.excerpt_after_own_entries(tracked, file) {
                return Ok(Some(end));
            }
        }
        Ok(Some(self.whole_excerpt(self.text_of(file)?)))
    }

    fn may_have_lines_to_keep(&mut self, tracked: usize, file: &File, now: Version) -> bool {
        let tracked = &mut self.files[tracked];
        if !self.merge || tracked.is_cleared {
            return false;
        }
        tracked.is_shared |= tracked.bookmark != Bookmark::of_file(file, now);
        tracked.is_shared || now.len < WORTH_TRUSTING
    }

    /// The pieces to write: the list, merged with a tracked file's text if one is given.
    fn plan<'a>(&mut self, merge_with: Option<(usize, &'a Excerpt)>) -> Vec<Piece<'a>> {
        let list = ListToSave {
            store: &self.store,
            len: self.len(),
            limit: self.limit(),
            with_timestamps: self.variables.write_timestamps.is_on(),
        };
        let Some((tracked, file)) = merge_with else { return list.whole() };
        self.files[tracked].merge(list, file)
    }

    /// Adds the newest `count` entries to a file. It must exist, unless the program is libedit's.
    pub fn append_file(&mut self, path: &Path, count: usize) -> io::Result<()> {
        let mut newest = self.len().saturating_sub(count)..self.len();
        if target::is_special(path) {
            return self.write_special(path, newest);
        }
        let path = target::resolve(path)?;
        let tracked = self.find_tracked(&path);
        // psql and gdb count their calls to `add_history`, even those that `history-control` ignored.
        if let Some(tracked) = tracked.filter(|_| self.control != Control::default()) {
            let is_unsaved =
                |&index: &usize| self.files[tracked].unsaved.contains(self.store.serial(index));
            newest.start = newest.clone().find(is_unsaved).unwrap_or(newest.end);
        }
        let printout = Printout::of_entries(newest.clone());
        for if_overtaken in attempts() {
            let claim = self.claim_to_save(&path)?;
            if claim.is_none() && !self.conventions.is_libedit {
                return Err(os_error(libc::ENOENT));
            }
            let ends = FileEnds::of(claim.as_ref())?;
            if let Some((tracked, claim)) = tracked.zip(claim.as_ref()) {
                self.catch_up(tracked, claim, &ends.head);
            }
            // Holding on to a new file keeps it locked until the entries are noted as saved.
            let (bookmark, _new_file) = match (ends.format_to_append(self.conventions), &claim) {
                (Some(format), Some(claim)) => {
                    (self.append_in_place(&path, claim, &ends, &printout, &format)?, None)
                }
                (None, Some(_)) if newest.is_empty() && !self.conventions.is_libedit => break,
                _ => {
                    let old = claim.as_ref().map(|claim| self.text_of(claim.readable()?));
                    let old = old.transpose()?.unwrap_or_default();
                    let format = FileFormat::choose(self.conventions, Some(&old));
                    let contents: Contents = &|output| {
                        self.reprint(&old, 0, &format, output)?;
                        self.print(&printout, &format, output)
                    };
                    let saved = replace::replace(&path, claim.as_ref(), contents, if_overtaken)?;
                    let Some(saved) = saved else { continue };
                    (Bookmark::of_file(&saved.file, saved.version), Some(saved))
                }
            };
            if let Some(file) = tracked.map(|tracked| &mut self.files[tracked]) {
                file.note_appended(&printout, newest.clone(), &self.store);
                file.is_shared |= bookmark.is_none();
                file.bookmark = bookmark;
            }
            break;
        }
        self.variables.lines_written.set(c_count(newest.len()));
        Ok(())
    }

    /// Gives the new bookmark, unless a writer that takes no lock has added lines meanwhile.
    fn append_in_place(
        &self,
        path: &Path,
        claim: &Claim,
        ends: &FileEnds,
        printout: &Printout,
        format: &FileFormat,
    ) -> io::Result<Option<Bookmark>> {
        let mut bytes = Vec::new();
        if ends.has_unfinished_line() && !printout.pieces.is_empty() {
            bytes.push(b'\n');
        }
        replace::pour(&|output| self.print(printout, format, output), &mut bytes)?;
        let version = replace::append(path, &bytes)?;
        let is_as_expected = version.len == claim.version().len + bytes.len() as u64;
        let file = claim.readable().ok().filter(|_| is_as_expected);
        Ok(file.and_then(|file| Bookmark::of_file(file, version)))
    }

    /// Notes what others have done to the file, so that we know where the lines that we append lie.
    /// If it cannot be read, the next merge has to work that out.
    fn catch_up(&mut self, tracked: usize, claim: &Claim, head: &[u8]) {
        let (Ok(file), now) = (claim.readable(), claim.version()) else { return };
        let before = self.files[tracked].bookmark;
        if self.files[tracked].is_cleared || before == Bookmark::of_file(file, now) {
            return;
        }
        self.files[tracked].is_shared = true;
        let has_only_grown = |before: &Bookmark| {
            (WORTH_TRUSTING..now.len).contains(&before.version.len) && before.is_within(file, now)
        };
        if let Some(before) = before.filter(has_only_grown)
            && decode::has_plain_lines(head)
            && !decode::is_libedits(head)
            && let Ok(growth) = target::read_part(file, before.version.len..now.len)
        {
            let growth = FileText::decode(growth, self.conventions);
            let framing = self.framing_of(head, &growth.inner_breaks);
            self.files[tracked].note_growth(&growth.bytes, framing);
        } else if let Ok(text) = self.text_of(file) {
            let (limit, file) = (self.limit(), self.whole_excerpt(text));
            self.files[tracked].catch_up(&self.store, &file, limit, LineOwner::Others, None);
        }
    }

    /// A device or a FIFO is only ever written to.
    fn write_special(&self, path: &Path, range: Range<usize>) -> io::Result<()> {
        let mut file = OpenOptions::new().write(true).custom_flags(libc::O_NOCTTY).open(path)?;
        self.variables.lines_written.set(c_count(range.len()));
        let printout = Printout::of_entries(range);
        let format = FileFormat::choose(self.conventions, None);
        let contents: Contents = &|output| {
            output.write_all(format.header())?;
            self.print(&printout, &format, output)
        };
        replace::pour(contents, &mut file)
    }
}
