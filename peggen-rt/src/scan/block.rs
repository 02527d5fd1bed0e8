//! Tests several bytes at once, to find where a run of them ends.
//!
//! How long a name or a string is cannot be predicted, so a loop over its bytes ends with a
//! mispredicted branch. A *block* is as many bytes as fit a register, and the length of the run in
//! it is found without a branch. On x86-64 that is a vector of SSE2, which every such processor
//! has. Elsewhere it is a `u64`.

use core::ops::{BitOr, Not};

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(super) use portable::Word as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use sse2::Vector as Native;

/// Bytes of a text. A test gives a block again, in which the high bit of each byte is its answer.
pub(super) trait Block: Copy + BitOr<Output = Self> + Not<Output = Self> {
    const LEN: usize;

    /// The block that a slice starts with, if the slice is long enough.
    fn first(bytes: &[u8]) -> Option<Self>;
    /// Tests for an ASCII byte.
    fn equals(self, byte: u8) -> Self;
    /// Tests for a range of ASCII bytes.
    fn between(self, low: u8, high: u8) -> Self;
    /// How many bytes come before the first that has passed the test.
    fn before_first(self) -> usize;

    /// Tests for any of some ranges.
    #[inline(always)]
    fn among<const N: usize>(self, ranges: [(u8, u8); N]) -> Self {
        let test =
            |(low, high)| if low == high { self.equals(low) } else { self.between(low, high) };
        let (mut found, mut index) = (test(ranges[0]), 1);
        while index < N {
            (found, index) = (found | test(ranges[index]), index + 1);
        }
        found
    }
}

/// Where the run of bytes ends that starts at a position and lies in some ASCII ranges.
#[inline(always)]
pub(super) fn span<B: Block, const N: usize>(
    bytes: &[u8],
    at: usize,
    ranges: [(u8, u8); N],
) -> usize {
    find(bytes, at, |block: B| !block.among(ranges), |byte| !is_among(byte, ranges))
}

/// The same for a run of all other bytes.
#[inline(always)]
pub(super) fn until<B: Block, const N: usize>(
    bytes: &[u8],
    at: usize,
    ranges: [(u8, u8); N],
) -> usize {
    find(bytes, at, |block: B| block.among(ranges), |byte| is_among(byte, ranges))
}

/// The position of the first byte from `at` on that passes a test, or else the end of the text.
///
/// The last few bytes are tested one by one. A call for them would make each scanner save its
/// registers, however seldom that call is made.
#[inline(always)]
fn find<B: Block>(
    bytes: &[u8],
    mut at: usize,
    test_block: impl Fn(B) -> B,
    test_byte: impl Fn(u8) -> bool,
) -> usize {
    let last_block = bytes.len().saturating_sub(B::LEN);
    while at < last_block
        && let Some(block) = B::first(&bytes[at..])
    {
        let len = test_block(block).before_first();
        if len < B::LEN {
            return at + len;
        }
        at += B::LEN;
    }
    while at < bytes.len() && !test_byte(bytes[at]) {
        at += 1;
    }
    at
}

#[inline(always)]
fn is_among<const N: usize>(byte: u8, ranges: [(u8, u8); N]) -> bool {
    ranges.iter().any(|&(low, high)| low <= byte && byte <= high)
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable {
    use super::{BitOr, Block, Not};

    /// Each byte of a word, as 1.
    const ONES: u64 = u64::MAX / 255;
    const HIGH_BITS: u64 = ONES << 7;

    #[derive(Clone, Copy)]
    pub struct Word(u64);

    impl Block for Word {
        const LEN: usize = 8;

        #[inline(always)]
        fn first(bytes: &[u8]) -> Option<Self> {
            Some(Self(u64::from_le_bytes(*bytes.first_chunk()?)))
        }

        #[inline(always)]
        fn equals(self, byte: u8) -> Self {
            self.between(byte, byte)
        }

        #[inline(always)]
        fn between(self, low: u8, high: u8) -> Self {
            // Without the high bits, no sum carries into the next byte.
            let at_least = |least: u8| (self.0 & !HIGH_BITS) + ONES * u64::from(0x80 - least);
            Self(at_least(low) & !at_least(high + 1) & !self.0)
        }

        #[inline(always)]
        fn before_first(self) -> usize {
            (self.0 & HIGH_BITS).trailing_zeros() as usize / 8
        }
    }

    impl BitOr for Word {
        type Output = Self;

        #[inline(always)]
        fn bitor(self, other: Self) -> Self {
            Self(self.0 | other.0)
        }
    }

    impl Not for Word {
        type Output = Self;

        #[inline(always)]
        fn not(self) -> Self {
            Self(!self.0)
        }
    }
}

/// The only unsafe code of the runtime. An intrinsic is unsafe to call because the processor might
/// lack it, and this module is compiled only for targets that have SSE2. None of them touches
/// memory.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod sse2 {
    use core::arch::x86_64::{
        __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_movemask_epi8, _mm_or_si128,
        _mm_set_epi64x, _mm_set1_epi8, _mm_xor_si128,
    };

    use super::{BitOr, Block, Not};

    #[derive(Clone, Copy)]
    pub struct Vector(__m128i);

    impl Block for Vector {
        const LEN: usize = 16;

        #[inline(always)]
        fn first(bytes: &[u8]) -> Option<Self> {
            let all = u128::from_le_bytes(*bytes.first_chunk()?);
            // SAFETY: the target has SSE2.
            Some(Self(unsafe { _mm_set_epi64x((all >> 64) as i64, all as i64) }))
        }

        #[inline(always)]
        fn equals(self, byte: u8) -> Self {
            // SAFETY: the target has SSE2.
            Self(unsafe { _mm_cmpeq_epi8(self.0, _mm_set1_epi8(byte as i8)) })
        }

        #[inline(always)]
        fn between(self, low: u8, high: u8) -> Self {
            // Comparisons are signed, so this moves the range to the least signed bytes.
            let shift = i8::MIN.wrapping_sub_unsigned(low);
            let limit = i8::MIN.wrapping_add_unsigned(high - low + 1);
            // SAFETY: the target has SSE2.
            Self(unsafe {
                _mm_cmplt_epi8(_mm_add_epi8(self.0, _mm_set1_epi8(shift)), _mm_set1_epi8(limit))
            })
        }

        #[inline(always)]
        fn before_first(self) -> usize {
            // SAFETY: the target has SSE2.
            let bits = unsafe { _mm_movemask_epi8(self.0) };
            (bits as u16).trailing_zeros() as usize
        }
    }

    impl BitOr for Vector {
        type Output = Self;

        #[inline(always)]
        fn bitor(self, other: Self) -> Self {
            // SAFETY: the target has SSE2.
            Self(unsafe { _mm_or_si128(self.0, other.0) })
        }
    }

    impl Not for Vector {
        type Output = Self;

        #[inline(always)]
        fn not(self) -> Self {
            // SAFETY: the target has SSE2.
            Self(unsafe { _mm_xor_si128(self.0, _mm_set1_epi8(-1)) })
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn both_sorts_of_block_agree_with_a_loop_on_every_byte_and_length() {
        for range @ (low, high) in
            [(0, 0), (0, 0x1f), (b'0', b'9'), (b'_', b'_'), (0x0e, 0x7f), (0, 0x7f)]
        {
            for (byte, len) in (0..=u8::MAX).flat_map(|byte| (0..35).map(move |len| (byte, len))) {
                let text: Vec<_> =
                    (low..=high).cycle().take(len).chain([byte]).chain([high; 16]).collect();
                let expected = text.iter().take_while(|byte| (low..=high).contains(byte)).count();
                assert_eq!(span::<Native, 1>(&text, 0, [range]), expected);
                assert_eq!(span::<portable::Word, 1>(&text, 0, [range]), expected);
                assert_eq!(span::<Native, 1>(&text[..=len], 0, [range]), expected.min(len + 1));

                let text: Vec<_> = [0xff; 35][..len].iter().chain(&text[len..]).copied().collect();
                let expected = len + usize::from(!(low..=high).contains(&byte));
                assert_eq!(until::<Native, 1>(&text, 0, [range]), expected);
                assert_eq!(until::<portable::Word, 1>(&text, 0, [range]), expected);
            }
        }
    }
}
