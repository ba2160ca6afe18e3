//! Lets a shell that reads a long file's new lines at every prompt skip the old ones.
//!
//! The skipped part is taken on trust if it is the same file, and both ends of that part are as they
//! were. No line can be lost by that, since a write compares every byte.

use super::compare::has_only_grown;
use super::decode::{self, FileText};
use super::excerpt::Excerpt;
use super::format::Conventions;
use super::parse::LineRange;
use super::target::{self, HEAD, WORTH_TRUSTING};
use super::tracked::Bookmark;
use crate::history::History;
use crate::history::hashing::hash;
use memchr::{memchr2, memrchr};
use std::fs::File;

/// The end of a file as we read it, if what is added there can be parsed by itself.
#[derive(Clone, Copy)]
pub struct CleanEnd {
    bookmark: Bookmark,
    head_hash: u64,
    /// These decide what counts as a line.
    mark: u8,
    conventions: Conventions,
}

#[derive(Clone, Copy)]
pub struct Checkpoint {
    pub end: CleanEnd,
    /// What the file has up to there: lines as a `LineRange` counts them, and items of the snapshot.
    pub lines: usize,
    pub items: usize,
}

/// What was read of a file.
pub struct Reading {
    pub excerpt: Excerpt,
    pub lines_before: usize,
    pub bookmark: Bookmark,
    pub end: Option<CleanEnd>,
}

impl History {
    /// For a file that starts with `head`, and ends with `last_bytes`.
    pub(super) fn clean_end(
        &self,
        head: &[u8],
        last_bytes: &[u8],
        bookmark: Bookmark,
    ) -> Option<CleanEnd> {
        if bookmark.version.len < WORTH_TRUSTING {
            return None;
        }
        let head = head.get(..HEAD.end as usize)?;
        let ending = last_bytes.last_chunk::<{ Bookmark::ENDING_LEN }>()?.strip_suffix(b"\n")?;
        let (framing, last_line) =
            (self.framing_of(head, &[]), &ending[memrchr(b'\n', ending)? + 1..]);
        let is_clean = !decode::looks_encoded(head)
            && is_verbatim(head)
            && is_verbatim(last_line)
            && !framing.is_stamp(last_line);
        let (mark, conventions) = (framing.mark, self.conventions);
        is_clean.then(|| CleanEnd { bookmark, head_hash: hash(head), mark, conventions })
    }

    /// Reads what follows the checkpoint, if `range` wants nothing before it.
    pub(super) fn read_from_checkpoint(
        &self,
        tracked: usize,
        file: &File,
        range: LineRange,
    ) -> Option<Reading> {
        let snapshot = &self.files[tracked].snapshot;
        let Checkpoint { end, lines, items } =
            snapshot.checkpoint.filter(|checkpoint| checkpoint.lines.max(1) <= range.from)?;
        let old = end.bookmark.version;
        let (bytes, now) = target::read_from(file, old.len - Bookmark::ENDING_LEN as u64).ok()?;
        let (ending, growth) = bytes.split_at_checked(Bookmark::ENDING_LEN)?;
        let head = target::read_part(file, HEAD).ok()?;
        let framing = self.framing_of(&head, &[]);
        let is_as_it_was = (now == old || now.is_of_same_file(old) && now.len > old.len)
            && Bookmark::of_bytes(ending, old) == end.bookmark
            && (hash(&head), framing.mark, self.conventions)
                == (end.head_hash, end.mark, end.conventions);
        if !is_as_it_was || !is_verbatim(growth) {
            return None;
        }
        let excerpt = Excerpt::new(FileText::as_it_stands(growth.to_vec()), framing, items);
        let bookmark = Bookmark::of_bytes(&bytes, now);
        let end = self.clean_end(&head, &bytes, bookmark);
        has_only_grown(snapshot, &self.store, &excerpt).then_some(Reading {
            excerpt,
            lines_before: lines,
            bookmark,
            end,
        })
    }
}

/// Whether it has no line end that decoding would mend.
fn is_verbatim(bytes: &[u8]) -> bool {
    memchr2(0, b'\r', bytes).is_none()
}
