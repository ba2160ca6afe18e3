//! Which entries the program has not saved, and whether their session has ended.
//!
//! From its first record until a save, a session has an empty file whose name says where those
//! records start, and a hold on it. A marker that nobody holds is what a kill leaves. The session
//! that recovers its entries holds it in turn, and deletes it at its own save.

use super::place::{Journal, names_in, private};
use super::record::{Record, Time, now};
use super::segments::Position;
use crate::sys::journal::{Hold, is_held};
use std::fs;
use std::io;
use std::path::PathBuf;

const SUFFIX: &str = ".unsaved";
/// A program that never saves leaves a marker each time it runs.
const MOST_SESSIONS: usize = 100;

pub struct Marker {
    path: PathBuf,
    _hold: Option<Hold>,
}

impl Marker {
    pub(super) fn create(journal: &Journal, session: &str, from: Position) -> io::Result<Self> {
        let Position { segment, offset } = from;
        let path = journal.folder.join(format!("{session}-{segment}-{offset}{SUFFIX}"));
        // It gets its name only once it is held, or it would pass for an ended session's.
        let draft = path.with_extension("new");
        let hold = Hold::take(private().read(true).write(true).create(true).open(&draft)?);
        let named = hold.and_then(|hold| fs::rename(&draft, &path).map(|()| hold));
        Ok(Self { _hold: Some(named.inspect_err(|_| drop(fs::remove_file(&draft)))?), path })
    }

    pub fn exists(&self) -> bool {
        self.path.exists()
    }

    pub fn remove(self) {
        let _ = fs::remove_file(&self.path);
    }

    /// `None` if a running process holds it.
    fn of_ended_session(path: PathBuf, sharing: Sharing) -> Option<Self> {
        let file = private().read(true).write(true).open(&path).ok()?;
        let hold = match sharing {
            Sharing::EveryWindow if is_held(&file) => return None,
            Sharing::EveryWindow => None,
            Sharing::FirstWindow => Some(Hold::take(file).ok()?),
        };
        // Its holder may have saved and let go of it since we opened it.
        Some(Self { path, _hold: hold }).filter(Self::exists)
    }
}

/// Who gets the entries of a session that has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sharing {
    /// They are to reach a history file, and only once.
    FirstWindow,
    /// The journal stands in for a history file.
    EveryWindow,
}

/// What a session that has ended did not save.
pub struct Lost {
    pub marker: Marker,
    session: String,
    from: Position,
    /// Oldest first.
    pub records: Vec<(Position, Record<'static>)>,
}

fn parse_marker(name: &str) -> Option<(Position, String)> {
    let mut parts = name.strip_suffix(SUFFIX)?.rsplitn(3, '-');
    let (offset, segment) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
    Some((Position { segment, offset }, parts.next()?.to_owned()))
}

impl Journal {
    /// The sessions that wrote their last record by `started`, with their newest `most` records
    /// between them. Markers that are of no more use are deleted.
    pub fn lost(&self, started: Time, sharing: Sharing, most: usize) -> Vec<Lost> {
        let parse = |name: String| Some((parse_marker(&name)?, name));
        let mut markers: Vec<_> = names_in(&self.folder).filter_map(parse).collect();
        markers.sort_unstable();
        let ended = markers.into_iter().rev().filter_map(|((from, session), name)| {
            let marker = Marker::of_ended_session(self.folder.join(name), sharing)?;
            Some(Lost { marker, session, from, records: Vec::new() })
        });
        let mut sessions: Vec<_> = ended.collect();
        let oldest = sessions.split_off(sessions.len().min(MOST_SESSIONS));
        oldest.into_iter().for_each(|lost| lost.marker.remove());
        if self.gather(&mut sessions, most).is_ok() {
            let empty = sessions.extract_if(.., |lost| lost.records.is_empty());
            empty.for_each(|lost| lost.marker.remove());
        }
        // A time that is still to come shows only that the clock has been set back.
        let since_start = started..=now();
        let is_later = |time: Time| time > started && since_start.contains(&time);
        sessions.retain(|lost| lost.records.last().is_some_and(|(_, last)| !is_later(last.time)));
        sessions
    }

    fn gather(&self, sessions: &mut [Lost], mut room: usize) -> io::Result<()> {
        let Some(oldest) = sessions.iter().map(|lost| lost.from).min() else { return Ok(()) };
        let mut reader = self.read();
        for chunk in &mut reader {
            let mut found: Vec<_> = match &*sessions {
                [only] => chunk.mentioning(only.session.as_bytes()),
                _ => chunk.all().collect(),
            };
            while let Some((span, record)) = found.pop().filter(|_| room > 0) {
                let (at, Ok(record)) = (chunk.position_of(&span), record) else { continue };
                let is_its = |lost: &&mut Lost| lost.from <= at && lost.session == record.session;
                let Some(lost) = sessions.iter_mut().find(is_its) else { continue };
                // A kill may come between adding a record and blanking the one that it replaces.
                let is_replaced = lost.records.last().is_some_and(|(_, next)| {
                    let (old, new) = (&record.text[..], &next.text[..]);
                    let rest = new.strip_prefix(old).or_else(|| old.strip_prefix(new));
                    next.replaces && rest.is_some_and(|rest| rest.starts_with(b"\n"))
                });
                if !is_replaced {
                    lost.records.push((at, record.into_owned()));
                    room -= 1;
                }
            }
            if chunk.start <= oldest || room == 0 {
                break;
            }
        }
        sessions.iter_mut().for_each(|lost| lost.records.reverse());
        reader.outcome()
    }
}
