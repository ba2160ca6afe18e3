//! Text to expand, of which some bytes can never be syntax.

use crate::text::Encoding;

/// The key of a byte that a prompt escape yielded.
pub const YIELDED: u8 = 0;

/// The key of a byte that continues a character. In GBK and the like it may look like `\`.
const CONTINUATION: u8 = 0x80;

pub struct Source {
    bytes: Vec<u8>,
    /// What the parser sees in place of each byte.
    keys: Vec<u8>,
    encoding: Encoding,
}

impl Source {
    pub fn new(text: &[u8], encoding: Encoding) -> Self {
        let mut source = Self { bytes: Vec::new(), keys: Vec::new(), encoding };
        source.push_syntax(text);
        source
    }

    pub fn push_syntax(&mut self, mut text: &[u8]) {
        self.bytes.extend(text);
        while let Some(&first) = text.first() {
            let len = self.encoding.decode(text).len;
            self.keys.push(first);
            self.keys.resize(self.keys.len() + len - 1, CONTINUATION);
            text = &text[len..];
        }
    }

    /// Adds text that stays as it is, wherever it stands.
    pub fn push_text(&mut self, text: &[u8]) {
        self.bytes.extend(text);
        self.keys.resize(self.bytes.len(), YIELDED);
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    pub(super) fn keys(&self) -> &[u8] {
        &self.keys
    }

    pub(super) fn character_length(&self, at: usize) -> usize {
        self.encoding.decode(&self.bytes[at..]).len
    }

    /// A source of the bytes at `positions`.
    pub(super) fn select(&self, positions: impl Iterator<Item = usize>) -> Self {
        let (bytes, keys) = positions.map(|at| (self.bytes[at], self.keys[at])).unzip();
        Self { bytes, keys, encoding: self.encoding }
    }
}
