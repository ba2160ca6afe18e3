//! Finds the newest record that starts with what has been typed, a little at a time.

use super::place::Journal;
use super::reader::Reader;
use super::record::Record;
use super::segments::Position;

struct Hit {
    record: Record<'static>,
    /// Gives the record's chunk next. No newer record starts with a longer prefix either.
    resumed: Reader,
}

pub struct PrefixLookup {
    prefix: Vec<u8>,
    folder: Vec<u8>,
    /// Where the journal ended as the lookup began.
    end: Position,
    reader: Reader,
    newest: Option<Hit>,
    newest_in_folder: Option<Hit>,
}

impl PrefixLookup {
    pub fn new(journal: &Journal, prefix: &[u8], folder: Vec<u8>) -> Self {
        let reader = journal.read();
        let (prefix, end) = (prefix.to_vec(), reader.end());
        Self { prefix, folder, end, reader, newest: None, newest_in_folder: None }
    }

    /// Whether it can go on for `prefix`. Costs a `stat`.
    pub fn can_serve(&self, journal: &Journal, prefix: &[u8]) -> bool {
        prefix.starts_with(&self.prefix) && !journal.has_grown_past(self.end)
    }

    pub fn lengthen(&mut self, prefix: &[u8]) {
        // A miss holds for every longer prefix, so a huge one is not copied for each key.
        if self.newest.is_none() && self.is_finished() {
            return;
        }
        prefix.clone_into(&mut self.prefix);
        let is_outgrown = |hit: &mut Hit| !hit.record.text.starts_with(prefix);
        if self.newest_in_folder.as_mut().is_some_and(|hit| !is_outgrown(hit)) {
            return;
        }
        let outgrown = [self.newest.take_if(is_outgrown), self.newest_in_folder.take()];
        if let Some(hit) = outgrown.into_iter().flatten().next() {
            self.reader = hit.resumed;
        }
    }

    pub fn is_finished(&self) -> bool {
        self.newest_in_folder.is_some() || self.reader.is_finished()
    }

    /// Reads about `bytes` more. Records that `may_show` refuses are passed over.
    pub fn advance(&mut self, mut bytes: usize, may_show: impl Fn(&Record) -> bool) {
        while bytes > 0 && !self.is_finished() {
            let resumed = self.reader.clone();
            let Some(chunk) = self.reader.next() else { return };
            bytes = bytes.saturating_sub(chunk.bytes.len());
            if self.newest.is_some() && !chunk.may_have_folder(&self.folder) {
                continue;
            }
            let hit = |record: &Record| Hit {
                record: record.clone().into_owned(),
                resumed: resumed.clone(),
            };
            for record in chunk.starting_with(&self.prefix) {
                let is_in_folder = *record.folder == *self.folder;
                if (is_in_folder || self.newest.is_none()) && may_show(&record) {
                    self.newest.get_or_insert_with(|| hit(&record));
                    if is_in_folder {
                        self.newest_in_folder = Some(hit(&record));
                        return;
                    }
                }
            }
        }
    }

    pub fn newest_in_folder(&self) -> Option<&Record<'static>> {
        self.newest_in_folder.as_ref().map(|hit| &hit.record)
    }

    /// Only of use while there is none in the folder.
    pub fn newest(&self) -> Option<&Record<'static>> {
        self.newest.as_ref().map(|hit| &hit.record)
    }
}
