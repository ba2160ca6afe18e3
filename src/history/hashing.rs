//! Hashes that stand for lines whose text is no longer kept.

/// Every hash has this bit, by which a slot of the store tells one from a length.
pub const HASH_BIT: u32 = 1 << 31;

const WORD: usize = size_of::<u64>();
const BLOCK: usize = KEYS.len() * WORD;
/// Random, but none is UTF-8, so no text cancels one and makes a product zero.
const KEYS: [u64; 8] = [
    0xf2a7_4de4_fae6_b439,
    0x6513_270e_fe9e_0d37,
    0x0c5c_7fd0_fea3_a451,
    0xd23f_0824_fa8b_2f33,
    0x1818_e811_f92f_902b,
    0x9531_985d_fd9d_c9f9,
    0xe8e2_5d94_fed9_0475,
    0x36f6_75cc_f9e7_4ef5,
];

/// An entry is compared line by line: without timestamps, that is how it is read back.
pub fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text).chain([text.len()]);
    ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
        .filter(|line| !matches!(line, [] | [b'\r']))
}

/// Whether [`lines`] gives just `text`.
#[inline]
pub fn is_one_line(text: &[u8]) -> bool {
    !matches!(text, [] | [b'\r']) && memchr::memchr(b'\n', text).is_none()
}

/// CRs at the end do not count, since reading drops them.
#[inline(always)]
pub fn hash(mut line: &[u8]) -> u64 {
    while let [rest @ .., b'\r'] = line {
        line = rest;
    }
    let len = line.len();
    let state = match len {
        0..WORD => line.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        WORD..=BLOCK => hash_block(line),
        _ => hash_blocks(line),
    };
    mix(state ^ KEYS[0], len as u64 ^ KEYS[1]) | u64::from(HASH_BIT)
}

/// More than a block of text. The last block overlaps the one before it.
fn hash_blocks(text: &[u8]) -> u64 {
    let blocks = text[..text.len() - 1].as_chunks::<BLOCK>().0.iter().chain(text.last_chunk());
    blocks.fold(0, |state, block| mix(state ^ KEYS[2], hash_block(block) ^ KEYS[3]))
}

/// From a word to a block of text. Its words overlap as far as they must, so that nothing branches
/// on the length: a wrong guess would cost more than the whole hash.
#[inline(always)]
fn hash_block(text: &[u8]) -> u64 {
    let word = |index: usize| {
        let bytes = text[(index * WORD).min(text.len() - WORD)..].first_chunk();
        bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes)) ^ KEYS[index]
    };
    mix(word(0), word(1)) ^ mix(word(2), word(3)) ^ mix(word(4), word(5)) ^ mix(word(6), word(7))
}

#[inline]
fn mix(one: u64, other: u64) -> u64 {
    let product = u128::from(one) * u128::from(other);
    (product >> 64) as u64 ^ product as u64
}

/// Calls `found` with the hash of each line of `text`.
#[inline]
pub fn hash_lines(text: &[u8], mut found: impl FnMut(u64)) {
    // Nearly every entry is one line, and splitting it would cost more than hashing it.
    if is_one_line(text) {
        found(hash(text));
    } else {
        lines(text).map(hash).for_each(found);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    #[test]
    fn every_byte_and_the_length_count() {
        let mut lines = HashSet::new();
        for len in (0..140).step_by(crate::testing::thinning() * 2 - 1) {
            lines.insert(vec![b'a'; len]);
            for (at, byte) in (0..len).flat_map(|at| (b' '..=u8::MAX).map(move |byte| (at, byte))) {
                let mut line = vec![b'a'; len];
                line[at] = byte;
                lines.insert(line);
            }
        }
        let hashes = HashSet::<u64>::from_iter(lines.iter().map(|line| super::hash(line)));
        assert_eq!(hashes.len(), lines.len());
    }
}
