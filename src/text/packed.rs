//! Many fixed texts in one array. An array of references to them would have the loader write an
//! address for each, in every process.

use std::ffi::CStr;

pub struct PackedTexts<const COUNT: usize, const BYTES: usize> {
    /// A NUL follows each text.
    bytes: [u8; BYTES],
    starts: [u16; COUNT],
}

/// The `BYTES` for these texts.
pub const fn packed_len(mut texts: &[&[u8]]) -> usize {
    let mut len = 0;
    while let [first, rest @ ..] = texts {
        (len, texts) = (len + first.len() + 1, rest);
    }
    len
}

impl<const COUNT: usize, const BYTES: usize> PackedTexts<COUNT, BYTES> {
    pub const fn new(texts: [&[u8]; COUNT]) -> Self {
        assert!(BYTES <= u16::MAX as usize);
        let mut packed = Self { bytes: [0; BYTES], starts: [0; COUNT] };
        let (mut index, mut start) = (0, 0);
        while index < COUNT {
            let room = packed.bytes.split_at_mut(start).1;
            room.split_at_mut(texts[index].len()).0.copy_from_slice(texts[index]);
            packed.starts[index] = start as u16;
            (index, start) = (index + 1, start + texts[index].len() + 1);
        }
        packed
    }

    pub fn c_text(&self, index: usize) -> &CStr {
        CStr::from_bytes_until_nul(&self.bytes[self.starts[index].into()..]).unwrap_or_default()
    }

    pub fn c_texts(&self) -> impl Iterator<Item = &CStr> {
        (0..COUNT).map(|index| self.c_text(index))
    }

    pub fn text(&self, index: usize) -> &str {
        self.c_text(index).to_str().unwrap_or_default()
    }
}
