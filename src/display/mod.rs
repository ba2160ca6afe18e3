//! From the editor's state to the bytes that update the screen.

use std::ops::Range;

/// The parameters of an SGR sequence, such as `1;32`. Empty is plain text.
pub type Style = std::rc::Rc<str>;

/// A row below the line, as pieces of text that are shown safely and never wrap.
pub type Row = Vec<(Style, Vec<u8>)>;

/// What modern editing adds to the line. None of it stays once the line is accepted.
#[derive(Clone, Default, PartialEq)]
pub struct Decorations {
    /// Byte ranges of the line, in order and not overlapping.
    pub spans: Vec<(Range<usize>, Style)>,
    /// Shown after the line, without being part of it.
    pub ghost: Option<(Style, Vec<u8>)>,
    pub below: Vec<Row>,
}
