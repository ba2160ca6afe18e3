//! Finds the newest record that starts with what has been typed, a little at a time. No newer one
//! can start with a longer prefix either, so the search for that goes on from there.

use super::place::Journal;
use super::reader::Reader;
use super::record::Record;
use super::segments::Position;

/// A search that has got as far as its hit, whose chunk the reader gives next.
#[derive(Clone)]
struct LookupCursor {
    reader: Reader,
    hit: Option<Record<'static>>,
}

impl LookupCursor {
    fn is_finished(&self) -> bool {
        self.hit.is_some() || self.reader.is_finished()
    }

    /// Searches one chunk, and gives its size.
    fn step(
        &mut self,
        prefix: &[u8],
        folder: Option<&[u8]>,
        may_show: impl Fn(&Record) -> bool,
    ) -> usize {
        let mut past_chunk = self.reader.clone();
        let chunk = past_chunk.next();
        let searched =
            chunk.iter().filter(|chunk| folder.is_none_or(|folder| chunk.may_have_folder(folder)));
        self.hit = searched
            .flat_map(|chunk| chunk.starting_with(prefix))
            .find(|record| {
                folder.is_none_or(|folder| *record.folder == *folder) && may_show(record)
            })
            .map(Record::into_owned);
        if self.hit.is_none() {
            self.reader = past_chunk;
        }
        chunk.map_or(0, |chunk| chunk.bytes.len())
    }
}

pub struct PrefixLookup {
    prefix: Vec<u8>,
    folder: Vec<u8>,
    /// Where the journal ended as the lookup began.
    end: Position,
    anywhere: LookupCursor,
    in_folder: LookupCursor,
}

impl PrefixLookup {
    pub fn new(journal: &Journal, prefix: &[u8], folder: Vec<u8>) -> Self {
        let anywhere = LookupCursor { reader: journal.read(), hit: None };
        let (prefix, end) = (prefix.to_vec(), anywhere.reader.end());
        Self { prefix, folder, end, in_folder: anywhere.clone(), anywhere }
    }

    pub fn can_go_on_to(&self, prefix: &[u8]) -> bool {
        prefix.starts_with(&self.prefix)
    }

    /// Whether records have been added since it began. Costs a `stat`.
    pub fn is_outdated(&self, journal: &Journal) -> bool {
        journal.has_grown_past(self.end)
    }

    fn has_missed(&self) -> bool {
        self.anywhere.hit.is_none() && self.anywhere.reader.is_finished()
    }

    pub fn lengthen(&mut self, prefix: &[u8]) {
        // A miss holds for every longer prefix, so a huge one is not copied for each key.
        if !self.has_missed() {
            prefix.clone_into(&mut self.prefix);
            for cursor in [&mut self.anywhere, &mut self.in_folder] {
                cursor.hit.take_if(|hit| !hit.text.starts_with(prefix));
            }
        }
    }

    pub fn is_finished(&self) -> bool {
        self.in_folder.hit.is_some()
            || self.has_missed()
            || self.anywhere.is_finished() && self.in_folder.is_finished()
    }

    /// Reads about `bytes` more. Records that `may_show` refuses are passed over.
    pub fn advance(&mut self, mut bytes: usize, may_show: impl Fn(&Record) -> bool) {
        while bytes > 0 && !self.is_finished() {
            let read = match &self.anywhere.hit {
                None => self.anywhere.step(&self.prefix, None, &may_show),
                Some(hit) if *hit.folder == *self.folder => {
                    self.in_folder = self.anywhere.clone();
                    0
                }
                Some(_) => {
                    if self.anywhere.reader.is_past(&self.in_folder.reader) {
                        self.in_folder.reader = self.anywhere.reader.clone();
                    }
                    self.in_folder.step(&self.prefix, Some(&self.folder), &may_show)
                }
            };
            bytes = bytes.saturating_sub(read);
        }
    }

    pub fn newest_in_folder(&self) -> Option<&Record<'static>> {
        let newest = self.newest().filter(|hit| *hit.folder == *self.folder);
        self.in_folder.hit.as_ref().or(newest)
    }

    /// Only of use while there is none in the folder.
    pub fn newest(&self) -> Option<&Record<'static>> {
        self.anywhere.hit.as_ref()
    }
}
