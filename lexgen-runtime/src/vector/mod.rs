//! Scanning sixteen bytes a step, with SSE2 on x86-64 and in plain Rust elsewhere.
//!
//! Near the end of the input a block is put together from shorter loads, so nothing is read outside
//! the input.

#[cfg(any(test, lexgen_portable, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable;

#[cfg(all(not(lexgen_portable), target_arch = "x86_64", target_feature = "sse2"))]
use crate::raw::sse2::Vector;
#[cfg(any(lexgen_portable, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
use portable::Vector;

use crate::raw::{self, Window};

pub const WIDTH: usize = 16;

/// Sixteen bytes of input, or the result of a test on each: all ones or all zeros.
#[derive(Clone, Copy)]
pub struct Block(Vector);

impl Block {
    /// The bytes at `pos`, with zeros for those past the end.
    #[inline(always)]
    pub fn at(input: &[u8], pos: usize) -> Self {
        Self(Vector::new(bytes_at(input, pos)))
    }

    /// All of a window but its first byte.
    #[inline(always)]
    pub fn after_first([_, rest @ ..]: &Window) -> Self {
        Self(Vector::new(*rest))
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        Self(self.0.equal(Vector::new([byte; WIDTH])))
    }

    /// The range may wrap from 255 to 0, but must leave out some byte.
    #[inline(always)]
    pub fn within(self, first: u8, last: u8) -> Self {
        // Moves the range to the top of the signed bytes, where one comparison finds it.
        let shift = 0x7F_u8.wrapping_sub(last);
        let below = first.wrapping_add(shift).wrapping_sub(1);
        Self(self.0.add(Vector::new([shift; WIDTH])).greater_signed(Vector::new([below; WIDTH])))
    }

    /// As [`Self::within`], for a range stored in a table: its two constants, each 16 times.
    #[inline(always)]
    pub(crate) fn within_stored(self, range: &[[u8; WIDTH]; 2]) -> Self {
        Self(self.0.add(Vector::new(range[0])).greater_signed(Vector::new(range[1])))
    }

    /// With upper-case letters made lower case, and some other bytes changed too.
    #[inline(always)]
    pub fn folded(self) -> Self {
        Self(self.0.or(Vector::new([0x20; WIDTH])))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(self.0.or(other.0))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0.and(other.0))
    }

    /// How many bytes passed their tests, which must be fewer than 256.
    #[inline(always)]
    pub(crate) fn count(tests: impl Iterator<Item = Self>) -> usize {
        // A byte that passed is all ones, or minus one.
        let sums = tests.fold(Vector::new([0; WIDTH]), |sums, test| sums.add(test.0));
        sums.bytes().into_iter().fold(0, u8::wrapping_sub).into()
    }

    /// One bit for each byte that passed a test. On input, for each byte beyond ASCII.
    #[inline(always)]
    pub fn hits(self) -> u32 {
        self.0.top_bits()
    }

    /// The other bytes.
    #[inline(always)]
    pub fn misses(self) -> u32 {
        self.0.top_bits() ^ 0xFFFF
    }
}

#[inline(always)]
pub(crate) fn bytes_at(input: &[u8], pos: usize) -> [u8; WIDTH] {
    match raw::chunk(input, pos) {
        Some(bytes) => *bytes,
        None => {
            crate::__private::cold();
            filled(input, pos).to_le_bytes()
        }
    }
}

#[inline(never)]
fn filled(input: &[u8], pos: usize) -> u128 {
    bits_of(input.get(pos..).unwrap_or(&[]))
}

/// Fewer than 16 `bytes`, then zeros. Overlapping loads avoid a loop.
#[inline(always)]
fn bits_of(bytes: &[u8]) -> u128 {
    let len = bytes.len();
    if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let high = u64::from_le_bytes(tail) >> 8 >> (8 * (15 - len));
        u128::from(u64::from_le_bytes(head)) | u128::from(high) << 64
    } else if let (Some(&head), Some(&tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [head, tail] = [head, tail].map(|four| u64::from(u32::from_le_bytes(four)));
        (head | tail << (8 * (len - 4))).into()
    } else if len > 0 {
        let placed = |index: usize| u32::from(bytes[index]) << (8 * index);
        (placed(0) | placed(len / 2) | placed(len - 1)).into()
    } else {
        0
    }
}

/// The first position from `pos` that `stops` marks. Most runs end within a
/// block, so only the first is inline.
#[inline(always)]
pub fn run(input: &[u8], pos: usize, stops: impl Fn(Block) -> u32) -> usize {
    if let Some(bytes) = raw::chunk(input, pos) {
        let found = stops(Block(Vector::new(*bytes)));
        if found != 0 {
            return pos + found.trailing_zeros() as usize;
        }
        return long_run(input, pos + WIDTH, stops);
    }
    last_run(input, pos, stops)
}

#[inline(never)]
fn long_run(input: &[u8], mut pos: usize, stops: impl Fn(Block) -> u32) -> usize {
    while let (Some(first), Some(second)) = (raw::chunk(input, pos), raw::chunk(input, pos + WIDTH))
    {
        let found = stops(Block(Vector::new(*first))) | stops(Block(Vector::new(*second))) << WIDTH;
        if found != 0 {
            return pos + found.trailing_zeros() as usize;
        }
        pos += 2 * WIDTH;
    }
    if let Some(bytes) = raw::chunk(input, pos) {
        let found = stops(Block(Vector::new(*bytes)));
        if found != 0 {
            return pos + found.trailing_zeros() as usize;
        }
        pos += WIDTH;
    }
    last_run(input, pos, stops)
}

/// As [`run`], with less than a block left.
#[inline(never)]
fn last_run(input: &[u8], pos: usize, stops: impl Fn(Block) -> u32) -> usize {
    let rest = input.get(pos..).unwrap_or(&[]);
    let found = match input.last_chunk() {
        // It is quicker to read some bytes again than to gather them.
        Some(last) => stops(Block(Vector::new(*last))) >> (WIDTH - rest.len()),
        None => stops(Block(Vector::new(bits_of(rest).to_le_bytes()))),
    };
    pos + (found | 1 << rest.len()).trailing_zeros() as usize
}

/// As [`run`], but `stops` also sees the block one byte on, to find a terminator of two bytes.
/// The result is at most the input's length.
#[inline(always)]
pub fn run_to_pair(input: &[u8], mut pos: usize, stops: impl Fn(Block, Block) -> u32) -> usize {
    while let (Some(here), Some(next)) = (raw::chunk(input, pos), raw::chunk(input, pos + 1)) {
        let found = stops(Block(Vector::new(*here)), Block(Vector::new(*next)));
        if found != 0 {
            return pos + found.trailing_zeros() as usize;
        }
        pos += WIDTH;
    }
    // Stopping early is harmless, so the zeros past the end do not matter.
    let found = stops(Block::at(input, pos), Block::at(input, pos + 1)) | 1 << WIDTH;
    input.len().min(pos + found.trailing_zeros() as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_are_filled_at_every_distance_from_the_end() {
        let text: [u8; 40] = core::array::from_fn(|i| i as u8 + 1);
        for (len, pos) in (0..=40).flat_map(|len| (0..=len + 1).map(move |pos| (len, pos))) {
            let expected = core::array::from_fn(|i| text[..len].get(pos + i).copied().unwrap_or(0));
            assert_eq!(bytes_at(&text[..len], pos), expected);
        }
    }

    #[test]
    fn runs_stop_at_their_byte_or_the_end_from_every_position() {
        for (len, stop) in (0..70).flat_map(|len| (0..=len).map(move |stop| (len, stop))) {
            let text: [u8; 70] = core::array::from_fn(|at| u8::from(at == stop));
            for pos in 0..=len {
                let expected = if pos <= stop { stop } else { len };
                assert_eq!(run(&text[..len], pos, |block| block.is(1).hits()), expected);
                assert_eq!(run(&text[..len], pos, |block| block.is(0).misses()), expected);
            }
        }
    }

    #[test]
    fn ranges_hold_exactly_their_bytes() {
        for (first, last) in [(0, 0), (0, 254), (b'a', b'z'), (0x80, 0xFF), (0xF0, 0x10), (2, 0)] {
            for byte in 0..=255_u8 {
                let inside = byte.wrapping_sub(first) <= last.wrapping_sub(first);
                assert_eq!(Block::at(&[byte], 0).within(first, last).hits() & 1 != 0, inside);
            }
        }
    }
}
