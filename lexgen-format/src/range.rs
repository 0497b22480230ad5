//! Ranges of bytes, as a vector tests them: with one addition and one signed comparison.

/// The two [`bounds`] of a range, each 16 times.
pub type StoredRange = [[u8; 16]; 2];

/// What to add to move `first..=last` to the top of the signed bytes, and the byte just below it
/// then. The range may wrap from 255 to 0, but must leave out some byte.
#[inline(always)]
pub const fn bounds(first: u8, last: u8) -> [u8; 2] {
    let shift = 0x7F_u8.wrapping_sub(last);
    [shift, first.wrapping_add(shift).wrapping_sub(1)]
}

/// The ranges in `bytes`.
#[inline(always)]
pub const fn stored(bytes: &[u8]) -> &[StoredRange] {
    bytes.as_chunks::<16>().0.as_chunks().0
}
