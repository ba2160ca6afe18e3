//! The history list. Indices count from 0, oldest first.

mod control;
mod entries;
pub mod expand;
pub mod file;
mod hashing;
mod libedit;
mod search;
mod store;
#[cfg(test)]
mod tests;
pub mod tokens;

pub use control::Control;
pub use search::Towards;

use crate::sys::history::InhibitHook;
use crate::text::Encoding;
use expand::ExpansionSyntax;
use file::{Conventions, TrackedFile};
use std::collections::BTreeMap;
use std::ffi::{c_char, c_int};
use std::ops::Range;
use store::{Serial, Store};
use tokens::Tokenizer;

pub const MERGES_BY_DEFAULT: bool = true;

crate::sys::var::variables! {
    /// The exported variables of the history library.
    pub struct HistoryVars {
        base: c_int,
        /// bash lowers this for a while to hide the newest entry.
        length: c_int,
        limit: c_int,
        old_name_of_limit: c_int,
        position: c_int,
        lines_read: c_int,
        lines_written: c_int,
        write_timestamps: c_int,
        multiline_entries: c_int,
        event_character: c_char,
        substitution_character: c_char,
        comment_character: c_char,
        word_delimiters: *mut c_char,
        no_expansion_characters: *mut c_char,
        search_delimiters: *mut c_char,
        quotes_inhibit_expansion: c_int,
        quoting_state: c_int,
        inhibit_hook: Option<InhibitHook>,
    }
}

pub struct History {
    /// `history-control`.
    pub control: Control,
    /// `history-merge`.
    pub merge: bool,
    pub conventions: Conventions,
    pub variables: &'static HistoryVars,
    store: Store,
    is_stifled: bool,
    /// See `host_position`.
    libedit_position: usize,
    /// Until a first line is added, C sees no list at all rather than an empty one.
    has_list: bool,
    /// `history-control` left out the last line offered.
    ignored_last: bool,
    /// Counts the times that serials have started again or an entry was replaced. An id has this
    /// count above its serial, so that it never comes to name another entry.
    generation: u32,
    /// The generation of the entries that are not in `replaced`.
    list_generation: u32,
    replaced: BTreeMap<Serial, u32>,
    /// The files that have been read.
    files: Vec<TrackedFile>,
    expansion: expand::Memory,
}

fn c_count(count: usize) -> c_int {
    count.try_into().unwrap_or(c_int::MAX)
}

impl History {
    pub fn new(variables: &'static HistoryVars) -> Self {
        Self {
            control: Control::default(),
            merge: MERGES_BY_DEFAULT,
            conventions: Conventions::default(),
            variables,
            store: Store::default(),
            is_stifled: false,
            libedit_position: 0,
            has_list: false,
            ignored_last: false,
            generation: 0,
            list_generation: 0,
            replaced: BTreeMap::new(),
            files: Vec::new(),
            expansion: expand::Memory::default(),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.store.len().min(self.variables.length.get().max(0) as usize)
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// `history_base`.
    pub fn base(&self) -> i32 {
        self.variables.base.get()
    }

    /// The index of the entry with this event number.
    #[inline]
    pub fn index_of_number(&self, number: i32) -> Option<usize> {
        usize::try_from(number.checked_sub(self.base())?).ok().filter(|&index| index < self.len())
    }

    #[inline]
    pub fn line(&self, index: usize) -> Option<&[u8]> {
        (index < self.len()).then(|| self.store.line(index))
    }

    /// Oldest first; `.rev()` gives the newest first. Nothing is allocated.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = &[u8]> + ExactSizeIterator {
        (0..self.len()).map(|index| self.store.line(index))
    }

    /// Changes an entry's text, and keeps its id, time and data.
    pub fn set_line(&mut self, index: usize, line: &[u8]) {
        if self.line(index).is_some_and(|old| old != line) {
            self.store.entry(index).set_line(line);
        }
    }

    /// Names an entry for as long as it lives. The host replacing it makes it a new entry.
    pub fn id(&self, index: usize) -> Option<u64> {
        let serial = (index < self.len()).then(|| self.store.serial(index))?;
        let generation = self.replaced.get(&serial).unwrap_or(&self.list_generation);
        Some(u64::from(*generation) << Serial::BITS | u64::from(serial))
    }

    pub fn index_of(&self, id: u64) -> Option<usize> {
        self.store.locate(id as Serial).ok().filter(|&index| self.id(index) == Some(id))
    }

    /// `where_history`: `len()` stands for the line being typed.
    pub fn position(&self) -> usize {
        self.len().min(self.variables.position.get().max(0) as usize)
    }

    pub fn set_position(&mut self, position: usize) {
        self.variables.position.set(c_count(position));
    }

    /// `using_history`: goes to the line being typed.
    pub fn rewind(&mut self) {
        self.set_position(self.len());
    }

    /// `add_history`, subject to `history-control` and to the limit.
    #[inline]
    pub fn add(&mut self, line: &[u8]) {
        self.forget_hidden();
        self.ignored_last = self.control.ignores(line, || self.lines().next_back() == Some(line));
        if self.ignored_last {
            return;
        }
        // gawk passes an entry's own line, so nothing is freed until that is copied.
        let serial = self.store.next_serial();
        self.store.push(line, None, self.comment());
        for file in &mut self.files {
            file.note_added(serial..serial.wrapping_add(1));
        }
        if self.control.erase_duplicates {
            self.erase_copies_of_newest();
        }
        let old_len = self.store.len() - 1;
        self.finish_adding(old_len);
        if self.is_libedit() {
            self.step_past_added(old_len);
        }
    }

    #[inline(never)]
    fn erase_copies_of_newest(&mut self) {
        let newest = self.store.len() - 1;
        let line = self.store.line(newest);
        let is_copy =
            |&index: &usize| self.store.starts_with(index, line) && self.store.line(index) == line;
        let copies: Vec<_> = (0..newest).filter(is_copy).collect();
        if !copies.is_empty() {
            for &index in &copies {
                self.note_unwanted(index..index + 1);
                self.before_removing(index..index + 1);
            }
            self.store.remove_each(&copies);
        }
    }

    /// Applies the limit after the store has grown from `old_len`.
    #[inline(always)]
    fn finish_adding(&mut self, old_len: usize) {
        // nmcli restores a list that is longer than the limit, and GNU readline lets that one grow.
        if let Some(limit) =
            self.limit().filter(|&limit| old_len <= limit && limit < self.store.len())
        {
            let excess = self.store.len() - limit;
            self.shed(excess);
            if limit > 0 {
                self.variables.base.set(self.base().wrapping_add(c_count(excess)));
            }
        }
        self.store.share_new_lines();
        self.has_list |= self.store.len() > 0;
        self.variables.length.set(c_count(self.store.len()));
    }

    /// `add_history_time`.
    pub fn stamp_newest(&mut self, timestamp: &[u8]) {
        if let Some(newest) = self.len().checked_sub(1).filter(|_| !self.ignored_last) {
            self.store.set_timestamp(newest, timestamp);
        }
    }

    /// `clear_history`. The limit stays, and the next write of a file replaces it.
    pub fn clear(&mut self) {
        self.files.iter_mut().for_each(TrackedFile::note_cleared);
        self.forget_hidden();
        self.store.clear();
        self.begin_generation();
        self.variables.length.set(0);
        self.set_host_position(0);
        self.variables.base.set(1);
    }

    /// The most entries that the list may have, if it is stifled.
    pub fn limit(&self) -> Option<usize> {
        self.is_stifled.then(|| self.variables.limit.get().max(0) as usize)
    }

    /// `stifle_history`.
    pub fn stifle(&mut self, limit: usize) {
        self.forget_hidden();
        if let Some(excess @ 1..) = self.len().checked_sub(limit) {
            self.shed(excess);
            // Not added to the old base: GNU readline renumbers the entries like this.
            self.variables.base.set(c_count(excess));
        }
        if self.len() == limit {
            self.store.stop_growing();
        }
        self.is_stifled = true;
        self.variables.limit.set(c_count(limit));
        self.variables.old_name_of_limit.set(c_count(limit));
    }

    /// `unstifle_history`.
    pub fn unstifle(&mut self) {
        self.is_stifled = false;
    }

    /// Removes the oldest entries for lack of room.
    #[inline(always)]
    fn shed(&mut self, count: usize) {
        if count > 1 || !self.replaced.is_empty() {
            return self.remove(0..count);
        }
        for file in &mut self.files {
            file.before_shedding(&self.store);
        }
        self.store.remove_oldest();
        self.variables.length.set(c_count(self.store.len()));
    }

    #[inline(never)]
    fn remove(&mut self, range: Range<usize>) {
        self.before_removing(range.clone());
        self.store.remove(range);
        self.variables.length.set(c_count(self.store.len()));
        if !self.replaced.is_empty() {
            let oldest = if self.is_empty() { Serial::MAX } else { self.store.serial(0) };
            self.replaced = self.replaced.split_off(&oldest);
        }
    }

    /// Lets each tracked file remember these lines, which the store is about to lose.
    #[inline(never)]
    fn before_removing(&mut self, indices: Range<usize>) {
        self.files.iter_mut().for_each(|file| file.before_removing(indices.clone(), &self.store));
    }

    /// These lines are about to go by choice, not for lack of room, so no merge may bring them back.
    fn note_unwanted(&mut self, indices: Range<usize>) {
        for file in &mut self.files {
            indices.clone().for_each(|index| file.note_unwanted(index, &self.store));
        }
    }

    /// A host hides entries by lowering `history_length`. If it then changes the list, they are
    /// its own to free.
    #[inline]
    fn forget_hidden(&mut self) {
        if self.len() < self.store.len() {
            self.before_removing(self.len()..self.store.len());
            self.store.forget_from(self.len());
        }
    }

    fn begin_generation(&mut self) {
        self.generation = self.generation.wrapping_add(1);
        self.list_generation = self.generation;
        self.replaced.clear();
    }

    /// `history_comment_char`, or 0.
    fn comment(&self) -> u8 {
        self.variables.comment_character.get() as u8
    }

    /// The words of `line`, as `history_tokenize` splits them.
    pub fn words<'a>(&self, line: &'a [u8]) -> Vec<&'a [u8]> {
        self.tokenizer().words(line).map(|word| &line[word]).collect()
    }

    pub fn tokenizer(&self) -> Tokenizer {
        Tokenizer {
            delimiters: self.variables.word_delimiters.text().unwrap_or_default(),
            comment: self.comment(),
        }
    }

    pub fn syntax(&self) -> ExpansionSyntax {
        let variables = self.variables;
        let mut no_expansion = variables.no_expansion_characters.text().unwrap_or_default();
        // ngspice's conditions have `!(`, which libedit leaves alone.
        no_expansion.extend(self.is_libedit().then_some(b'('));
        ExpansionSyntax {
            event: variables.event_character.get() as u8,
            quick_substitution: variables.substitution_character.get() as u8,
            no_expansion,
            drops_escape: self.is_libedit(),
            search_delimiters: variables.search_delimiters.text().unwrap_or_default(),
            single_quotes_inhibit: variables.quotes_inhibit_expansion.is_on(),
            open_quote: variables.quoting_state.get().try_into().unwrap_or(0),
            tokenizer: self.tokenizer(),
            encoding: Encoding::of_locale(),
        }
    }
}
