//! Recalls a block as one entry, though the list has an entry for each of its lines. The list is
//! the program's and stays as it is: the block is only shown in the place of its first line.

use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::history::Towards;
use crate::journal::{Reader, blocks};
use crate::programs::PromptKind;
use crate::sys::undo_list::UndoList;
use std::ops::Range;

/// How much of the journal is searched for the blocks of the newest entries, how much more for
/// each entry further back, and how much at most.
const FIRST_BYTES: usize = 192 << 10;
const BYTES_PER_ENTRY: usize = 1 << 10;
const MOST_BYTES: usize = 16 << 20;

/// A block that has been shown during this line.
struct ShownBlock {
    first_entry: u64,
    entries: usize,
    /// Its text as the user left it, and how to undo that.
    edited: Option<(Vec<u8>, UndoList)>,
}

#[derive(Default)]
pub(super) struct WholeBlocks {
    /// Those of this session, and of as much of the journal as has been read.
    known: Vec<Vec<u8>>,
    reader: Option<Reader>,
    bytes_read: usize,
    shown: Vec<ShownBlock>,
}

impl WholeBlocks {
    pub fn learn(&mut self, text: Vec<u8>) {
        if text.contains(&b'\n') {
            self.known.push(text);
        }
    }

    pub fn begin_line(&mut self) {
        self.shown.clear();
    }
}

impl Editor {
    /// The longest block whose lines are the entries from `index` on, going `towards`.
    pub fn block_at(&mut self, index: usize, towards: Towards) -> Option<(Range<usize>, Vec<u8>)> {
        let takes_code =
            !matches!(self.prompt_kind(), PromptKind::Question | PromptKind::OtherCode);
        if !self.offers(Feature::Multiline) || !takes_code && !self.host_knows_blocks() {
            return None;
        }
        self.read_blocks(self.history.len().checked_sub(index).filter(|&depth| depth > 0)?);
        let entry = |index| self.history.line(index);
        let found = self.journal.blocks.known.iter().filter_map(|block| match towards {
            Towards::Older => Some((blocks::ending_at(block, index, entry)?, block)),
            Towards::Newer => Some((blocks::starting_at(block, index, entry)?, block)),
        });
        // Of equals, the first is this session's or the newest.
        let (entries, text) = found.rev().max_by_key(|(entries, _)| entries.len())?;
        (entries.len() > 1).then(|| (entries, text.clone()))
    }

    fn read_blocks(&mut self, depth: usize) {
        if self.journal.blocks.reader.is_none() {
            self.journal.blocks.reader = self.active_journal().map(|place| place.journal.read());
        }
        let blocks = &mut self.journal.blocks;
        while blocks.bytes_read < MOST_BYTES.min(FIRST_BYTES + depth * BYTES_PER_ENTRY)
            && let Some(chunk) = blocks.reader.as_mut().and_then(Reader::next)
        {
            blocks.bytes_read += chunk.bytes.len();
            let records = chunk.mentioning(b"\n").into_iter().filter_map(|(_, found)| found.ok());
            records.rev().for_each(|record| blocks.learn(record.text.into_owned()));
        }
    }

    fn shown_block(&mut self) -> Option<&mut ShownBlock> {
        let shown = &mut self.journal.blocks.shown;
        let id = self.history.id(self.history.position()).filter(|_| !shown.is_empty())?;
        shown.iter_mut().find(|block| block.first_entry == id)
    }

    /// How many entries the line stands for.
    pub fn entries_shown(&mut self) -> usize {
        self.shown_block().map_or(1, |block| block.entries)
    }

    /// Whether the line's edits are a block's, which must never reach the list.
    pub fn shows_block(&mut self) -> bool {
        self.shown_block().is_some()
    }

    pub fn store_block_edits(&mut self) {
        let edited = (self.line.bytes().to_vec(), self.line.take_changes());
        if let Some(block) = self.shown_block() {
            block.edited = Some(edited).filter(|(_, changes)| !changes.is_empty());
        }
    }

    /// As `go_to_entry`, but to the whole of a block that has the entry as its nearest line.
    pub fn go_to_entry_or_block(&mut self, position: usize, towards: Towards) {
        let Some((entries, text)) = self.block_at(position, towards) else {
            return self.go_to_entry(position);
        };
        self.go_to_entry(entries.start);
        if let Some(first_entry) = self.history.id(entries.start).filter(|_| !self.shows_block()) {
            self.journal.blocks.shown.push(ShownBlock { first_entry, entries: 0, edited: None });
        }
        let Some(block) = self.shown_block() else { return };
        block.entries = entries.len();
        let (text, changes) = block.edited.take().unwrap_or((text, UndoList::default()));
        self.line.load(&text);
        self.line.changes = changes;
        self.place_point_in_entry();
    }
}
