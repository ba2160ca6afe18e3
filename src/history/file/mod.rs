//! Reading, writing, appending to and truncating history files.
//!
//! | Step | Modules |
//! |---|---|
//! | Bytes to entries | `decode`, `escapes`, `parse`, `read` |
//! | What others have done to the file | `tracked`, `snapshot`, `unsaved`, `compare`, `align` |
//! | Skipping what we know of it | `excerpt`, `checkpoint` |
//! | Entries to bytes | `save`, `truncate`, `merge`, `format`, `print` |
//! | The file system | `target`, `replace`, `access` |

mod access;
mod align;
mod checkpoint;
mod compare;
mod decode;
mod escapes;
mod excerpt;
mod format;
#[cfg(test)]
mod format_tests;
#[cfg(test)]
mod long_tests;
mod merge;
#[cfg(test)]
mod mixed_tests;
mod parse;
mod print;
mod read;
mod replace;
mod save;
mod snapshot;
mod target;
#[cfg(test)]
mod tests;
mod tracked;
mod truncate;
mod unsaved;

pub use format::Conventions;
pub use parse::LineRange;
pub use target::resolve;
pub(super) use tracked::TrackedFile;

use super::History;
use parse::Framing;
use std::path::Path;

impl History {
    /// How to find the entries in a file that starts with `head`.
    fn framing_of<'a>(&self, head: &[u8], inner_breaks: &'a [usize]) -> Framing<'a> {
        let plain = Framing {
            mark: self.comment(),
            multiline: self.variables.multiline_entries.is_on(),
            keeps_empty_lines: self.conventions.is_libedit,
            inner_breaks,
        };
        // With no comment character, a file that starts with `#` and a digit is still stamped.
        let stamped = Framing {
            mark: if plain.mark == 0 { b'#' } else { plain.mark },
            multiline: plain.multiline || self.variables.write_timestamps.is_on(),
            ..plain
        };
        // libedit knows no timestamps. Nor does Python 3.13, which keeps a line like `#1 to do`.
        let has_only_digits =
            || head.iter().skip(1).take_while(|&&byte| byte != b'\n').all(u8::is_ascii_digit);
        let Conventions { is_libedit, has_crlf_in_entries } = self.conventions;
        let may_be_stamped = !is_libedit && (!has_crlf_in_entries || has_only_digits());
        if stamped.is_stamp(head) && may_be_stamped { stamped } else { plain }
    }

    /// How many of the newest entries have yet to be saved to a file that has been read.
    pub fn unsaved_at_end(&self, path: &Path) -> usize {
        let tracked = resolve(path).ok().and_then(|path| self.find_tracked(&path));
        let Some(file) = tracked.map(|tracked| &self.files[tracked]) else { return 0 };
        let is_unsaved = |&index: &usize| file.unsaved.contains(self.store.serial(index));
        (0..self.len()).rev().take_while(is_unsaved).count()
    }

    /// The index in `files` of the file that `target::resolve` gives as `resolved`.
    fn find_tracked(&self, resolved: &Path) -> Option<usize> {
        let is_it = |path: &Path| target::resolve(path).is_ok_and(|path| path == resolved);
        self.files.iter().position(|file| is_it(&file.path))
    }
}
