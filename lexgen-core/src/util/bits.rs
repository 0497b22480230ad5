//! Sets of small numbers, as bits in words.

/// An array of words.
pub trait Bits: Copy + AsRef<[u64]> + AsMut<[u64]> {
    const NONE: Self;
}

impl<const WORDS: usize> Bits for [u64; WORDS] {
    const NONE: Self = [0; WORDS];
}

#[inline(always)]
pub(crate) fn contains(set: &[u64], bit: usize) -> bool {
    set[bit / 64] >> (bit % 64) & 1 == 1
}

#[inline(always)]
pub(crate) fn insert(set: &mut [u64], bit: usize) {
    set[bit / 64] |= 1 << (bit % 64);
}

#[inline(always)]
pub(crate) fn is_empty(set: &[u64]) -> bool {
    set.iter().all(|&word| word == 0)
}

#[inline(always)]
pub(crate) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// The numbers in `set`, from the lowest.
#[inline(always)]
pub(crate) fn members(set: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    set.into_iter()
        .enumerate()
        .flat_map(|(index, word)| bits(word).map(move |bit| 64 * index + bit))
}
