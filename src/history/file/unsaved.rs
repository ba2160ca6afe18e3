//! Which entries have yet to be saved to a file.
//!
//! After a `fork`, two processes hold the same unsaved entries, and only one must add them to the
//! file. So each entry draws a ticket from a counter in memory that they share, and whoever saves
//! it marks its ticket there. Nothing has to be done at the `fork` itself.

use crate::history::store::{Serial, Store};
use crate::sys::history::SharedWords;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

type Ticket = u64;

/// The counter, and then a bit for each ticket. Later tickets are never seen as saved.
const LEDGER_WORDS: usize = 1 << 17;
const TICKETS_PER_WORD: Ticket = u64::BITS as Ticket;

/// Entries whose serials and tickets both count up by one.
#[derive(Clone)]
struct TicketRun {
    serials: Range<Serial>,
    first_ticket: Ticket,
}

impl TicketRun {
    fn ticket_of(&self, serial: Serial) -> Ticket {
        self.first_ticket + Ticket::from(serial.wrapping_sub(self.serials.start))
    }

    fn part(&self, serials: Range<Serial>) -> Option<Self> {
        let serials = serials.start.max(self.serials.start)..serials.end.min(self.serials.end);
        (!serials.is_empty()).then(|| Self { first_ticket: self.ticket_of(serials.start), serials })
    }
}

#[derive(Default)]
pub struct Unsaved {
    /// In order.
    runs: Vec<TicketRun>,
    /// Made for the first entry, so that a program that only reads pays nothing.
    ledger: Option<SharedWords>,
}

impl Unsaved {
    /// Notes entries that are newer than all before.
    #[inline]
    pub fn add(&mut self, serials: Range<Serial>) {
        if serials.is_empty() {
            return;
        }
        if self.ledger.is_none() && self.runs.is_empty() {
            self.ledger = SharedWords::new(LEDGER_WORDS);
        }
        let first_ticket = match &self.ledger {
            Some(ledger) => ledger.words()[0].fetch_add(serials.len() as Ticket, Relaxed),
            None => serials.start.into(),
        };
        match self.runs.last_mut() {
            Some(run)
                if run.serials.end == serials.start
                    && run.ticket_of(serials.start) == first_ticket =>
            {
                run.serials.end = serials.end
            }
            _ => self.runs.push(TicketRun { serials, first_ticket }),
        }
    }

    pub fn contains(&self, serial: Serial) -> bool {
        let run = self.runs.get(self.runs.partition_point(|run| run.serials.end <= serial));
        run.is_some_and(|run| run.serials.contains(&serial))
    }

    /// The indices of the entries that a parent, child or sibling process has saved, and we have not.
    pub fn saved_by_relatives(&self, store: &Store) -> Vec<usize> {
        let is_marked = |(word, bit): (&AtomicU64, u64)| word.load(Relaxed) & bit != 0;
        let marked_in = |run: &TicketRun| {
            let is_saved = |&index: &usize| {
                self.mark_of(run.ticket_of(store.serial(index))).is_some_and(is_marked)
            };
            store.indices(run.serials.clone()).filter(is_saved).collect::<Vec<_>>()
        };
        self.runs.iter().flat_map(marked_in).collect()
    }

    /// The entries with these serials are in the file now. The caller still has it locked.
    pub fn note_saved(&mut self, serials: Range<Serial>, store: &Store) {
        for run in self.runs.iter().filter_map(|run| run.part(serials.clone())) {
            for index in store.indices(run.serials.clone()) {
                if let Some((word, bit)) = self.mark_of(run.ticket_of(store.serial(index))) {
                    word.fetch_or(bit, Relaxed);
                }
            }
        }
        let others = [0..serials.start, serials.end..Serial::MAX];
        let left_of = |run: &TicketRun| others.clone().map(|serials| run.part(serials));
        self.runs = self.runs.iter().flat_map(left_of).flatten().collect();
    }

    pub fn clear(&mut self) {
        self.runs.clear();
    }

    fn mark_of(&self, ticket: Ticket) -> Option<(&AtomicU64, u64)> {
        let word = self.ledger.as_ref()?.words().get(1 + (ticket / TICKETS_PER_WORD) as usize)?;
        Some((word, 1 << (ticket % TICKETS_PER_WORD)))
    }
}
