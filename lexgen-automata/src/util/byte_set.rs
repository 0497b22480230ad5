//! Sets of bytes, as vector loops and prefilters test them.

use crate::util::sorted::sort_by_key;
/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet([u64; 4]);

/// A guess at how common `byte` is in text of any kind.
pub(crate) fn frequency(byte: u8) -> usize {
    match byte {
        b' ' => 32,
        b'a'..=b'z' | 0xC2..=0xEF => 8,
        b'0'..=b'9' | b'.' | b',' | b'\n' => 4,
        _ => 2,
    }
}

impl ByteSet {
    /// The bytes that pass `test`.
    pub fn from_fn(test: impl Fn(u8) -> bool) -> Self {
        let mut words = [0; 4];
        let mut byte = 0;
        while byte < 256 {
            words[byte / 64] |= (test(byte as u8) as u64) << (byte % 64);
            byte += 1;
        }
        Self(words)
    }

    /// The set of one byte.
    pub fn only(byte: u8) -> Self {
        let mut set = Self::default();
        set.insert(byte);
        set
    }

    /// Makes `byte` a member.
    #[inline(always)]
    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 64] |= 1 << (byte % 64);
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize / 64] >> (byte % 64) & 1 == 1
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    /// The members in order.
    pub fn iter(&self) -> impl Iterator<Item = u8> + use<> {
        let (mut words, mut index) = (self.0, 0);
        std::iter::from_fn(move || {
            while *words.get(index)? == 0 {
                index += 1;
            }
            let bit = words[index].trailing_zeros();
            words[index] &= words[index] - 1;
            Some(64 * index as u8 + bit as u8)
        })
    }

    /// A guess at how common its ASCII members are in text, to compare with another set's.
    pub fn frequency(&self) -> usize {
        self.iter().take_while(u8::is_ascii).map(frequency).sum()
    }

    /// The bytes that are not members.
    pub fn complement(&self) -> Self {
        Self(self.0.map(|word| !word))
    }

    /// The members of either.
    pub fn union(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] | other.0[i]))
    }

    /// The members that `other` lacks.
    pub fn without(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] & !other.0[i]))
    }

    /// The members, as pairs of first and last byte.
    pub fn ranges(&self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in 0..=u8::MAX {
            match ranges.last_mut() {
                _ if !self.contains(byte) => {}
                Some(range) if range.1 + 1 == byte => range.1 = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// As [`Self::ranges`], but one range may wrap from 255 to 0, which costs a vector nothing.
    pub fn wrapping_ranges(&self) -> Vec<(u8, u8)> {
        let mut ranges = self.ranges();
        if let [(first @ 0, _), .., (wrapped, 255)] = &mut ranges[..] {
            *first = *wrapped;
            ranges.pop();
        }
        ranges
    }

    /// The subset made of its `count` widest wrapping ranges.
    pub fn widest(&self, count: usize) -> Self {
        let mut ranges = self.wrapping_ranges();
        sort_by_key(&mut ranges, &|&(first, last)| (!last.wrapping_sub(first)).into());
        ranges.truncate(count);
        Self::from_fn(|byte| {
            ranges.iter().any(|&(first, last)| byte.wrapping_sub(first) <= last.wrapping_sub(first))
        })
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}
