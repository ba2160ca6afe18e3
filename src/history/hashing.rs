//! Hashes that stand for lines whose text is no longer kept.

/// Every hash has this bit, by which a slot of the store tells one from a length.
pub const HASH_BIT: u32 = 1 << 31;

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
#[inline]
pub fn hash(mut line: &[u8]) -> u64 {
    // Neither can be UTF-8, so no text cancels one and makes a product zero.
    const KEYS: [u64; 2] = [0x9e37_79b9_7f4a_ff15, 0xc2b2_ae3d_27d4_fe4f];
    let mix = |state: u64, block: u128| {
        let [low, high] = [block as u64 ^ KEYS[0], (block >> 64) as u64 ^ KEYS[1] ^ state];
        let product = u128::from(low) * u128::from(high);
        (product >> 64) as u64 ^ product as u64
    };
    while let [rest @ .., b'\r'] = line {
        line = rest;
    }
    let word = |bytes: &[u8; 8]| u128::from(u64::from_le_bytes(*bytes));
    let last_block = match (line.last_chunk(), line.first_chunk().zip(line.last_chunk())) {
        (Some(&block), _) => u128::from_le_bytes(block),
        (None, Some((first, last))) => word(first) << 64 | word(last),
        (None, None) => line.iter().fold(0, |block, &byte| block << 8 | u128::from(byte)),
    };
    let blocks = line[..line.len().saturating_sub(1)].as_chunks().0;
    let state = blocks.iter().fold(0, |state, &block| mix(state, u128::from_le_bytes(block)));
    mix(mix(state, last_block), line.len() as u128) | u64::from(HASH_BIT)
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
        for len in 0..70 {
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
