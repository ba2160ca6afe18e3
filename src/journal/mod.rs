//! The journal: every entry of a program's history, in files of ours. See `docs/journal.md`.
//!
//! No writer waits for another. A record is added by one `write` to the end of a file, removed by
//! overwriting it with blanks, and old ones go a whole file at a time.
//!
//! | Job | Modules |
//! |---|---|
//! | Where a journal is | `place` |
//! | Its records and their files | `record`, `segments`, `reader`, `writer` |
//! | Suggestions | `lookup` |
//! | What a session has not saved | `unsaved` |
//! | Removing entries, here and in other processes | `forgotten`, `history_file` |
//! | What an entry's text means | `accepted`, `blocks`, `open_block`, `secrets` |

mod accepted;
pub mod blocks;
mod forgotten;
mod history_file;
mod lookup;
mod open_block;
mod place;
mod reader;
mod record;
pub mod secrets;
mod segments;
#[cfg(test)]
mod tests;
mod unsaved;
mod writer;

pub use accepted::Accepted;
pub use forgotten::{Notice, Seen, notices};
pub use history_file::FileAccess;
pub use lookup::PrefixLookup;
pub use open_block::OpenBlock;
pub use place::{Journal, Root};
pub use reader::{Chunk, Reader};
pub use record::{Added, Record, Time, Unreadable, now, time_of};
pub use segments::Position;
pub use unsaved::{Lost, Marker, Sharing};
pub use writer::{Writer, Written};
