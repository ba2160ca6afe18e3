//! Finds the newlines of a block of text at once. The compiler does not reliably vectorise this.

pub const BLOCK: usize = u64::BITS as usize;

/// A bit for each newline, the lowest for the first byte.
#[cfg(target_arch = "x86_64")]
#[inline]
pub fn bits(block: &[u8; BLOCK]) -> u64 {
    use std::arch::x86_64::{_mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8};
    let quarter = |start: usize| {
        // SAFETY: every x86-64 processor has SSE2, and the 16 bytes are within the block.
        let mask = unsafe {
            let bytes = _mm_loadu_si128(block[start..start + 16].as_ptr().cast());
            _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(b'\n' as i8)))
        };
        (mask as u64) << start
    };
    quarter(0) | quarter(16) | quarter(32) | quarter(48)
}

/// NEON cannot gather a bit from each byte, so each match keeps its own bit, and neighbours are
/// added up until eight bytes are one.
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
#[inline]
pub fn bits(block: &[u8; BLOCK]) -> u64 {
    use std::arch::aarch64::{
        vandq_u8, vceqq_u8, vdupq_n_u8, vdupq_n_u64, vgetq_lane_u64, vld1q_u8, vpaddq_u8,
        vreinterpretq_u8_u64, vreinterpretq_u64_u8,
    };
    // SAFETY: Linux on aarch64 requires NEON, and each 16 bytes are within the block.
    unsafe {
        let own_bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
        let quarter = |start: usize| {
            let bytes = vld1q_u8(block[start..start + 16].as_ptr());
            vandq_u8(vceqq_u8(bytes, vdupq_n_u8(b'\n')), own_bits)
        };
        let fours =
            vpaddq_u8(vpaddq_u8(quarter(0), quarter(16)), vpaddq_u8(quarter(32), quarter(48)));
        vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)))
    }
}

#[cfg(not(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_endian = "little")
)))]
pub use bits_by_words as bits;

#[cfg(any(
    test,
    not(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))
))]
#[inline]
pub fn bits_by_words(block: &[u8; BLOCK]) -> u64 {
    const LOW_SEVEN: u64 = u64::from_ne_bytes([0x7f; 8]);
    /// Multiplying by this gathers the low bits of eight bytes in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    block.as_chunks().0.iter().rev().fold(0, |bits, &word| {
        let differences = u64::from_le_bytes(word) ^ u64::from_ne_bytes([b'\n'; 8]);
        let is_zero = !(((differences & LOW_SEVEN) + LOW_SEVEN) | differences | LOW_SEVEN) >> 7;
        bits << 8 | is_zero.wrapping_mul(GATHER) >> 56
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_newlines_have_a_bit() {
        for other in (0..=u8::MAX).filter(|&byte| byte != b'\n') {
            for wanted in (0..BLOCK).map(|at| 1 << at).chain([0, u64::MAX, 0xa5 << 30]) {
                let block =
                    std::array::from_fn(|at| if wanted >> at & 1 == 1 { b'\n' } else { other });
                assert_eq!((bits(&block), bits_by_words(&block)), (wanted, wanted));
            }
        }
    }
}
