//! The perfect hash that tells keywords from identifiers, without a branch.
//!
//! A key is two words: the first 15 bytes of the text, filled with zeros, then its length capped at
//! 16. The derive builds the tables with the same arithmetic.

use crate::raw::Window;
use crate::vector::bytes_at;

const KEY_BYTES: usize = 16;

/// For each length: the masks of the text's bytes, and the length in its place.
const MASKS: &[[u64; 4]; KEY_BYTES + 1] = &{
    let mut masks = [[0; 4]; KEY_BYTES + 1];
    let mut len = 0;
    while len <= KEY_BYTES {
        let bits = (1_u128 << (8 * if len < KEY_BYTES { len } else { KEY_BYTES - 1 })) - 1;
        masks[len] = [bits as u64, (bits >> 64) as u64, (len as u64) << 56, 0];
        len += 1;
    }
    masks
};

/// The keywords of one host rule. The fields are constants, so only one form of each step remains.
pub struct Keywords {
    /// The second is 0 where the first eight bytes tell all keywords apart.
    multipliers: [u64; 2],
    /// Whether some keyword ignores case.
    folds: bool,
    /// Whether `buckets` holds 16-bit displacements. If not, it holds slots of 8 bits.
    displaces: bool,
    /// Indexed by the hash's top bits.
    buckets: &'static [u8],
    /// For each slot, words: the key; its action and the host's; if `folds`, the bits of its case.
    words: &'static [[u8; 8]],
    /// The same bytes, for the actions.
    halves: &'static [[u8; 4]],
    stride: usize,
    /// The numbers of slots and of buckets are powers of two.
    slot_bits: u32,
    bucket_bits: u32,
}

impl Keywords {
    pub const fn new(
        multipliers: [u64; 2],
        folds: bool,
        displaces: bool,
        buckets: &'static [u8],
        entries: &'static [u8],
    ) -> Self {
        let (words, halves, stride) =
            (entries.as_chunks().0, entries.as_chunks().0, if folds { 5 } else { 3 });
        let (slot_bits, bucket_bits) =
            ((words.len() / stride).ilog2(), buckets.len().ilog2() - displaces as u32);
        Self {
            multipliers,
            folds,
            displaces,
            buckets,
            words,
            halves,
            stride,
            slot_bits,
            bucket_bits,
        }
    }

    /// The action for `input[start..end]`, which the host has matched.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&self, input: &[u8], start: usize, end: usize) -> u32 {
        self.look_up(&bytes_at(input, start), end - start)
    }

    /// The action for the first `len` bytes of `window`.
    #[inline(always)]
    pub fn get(&self, [bytes @ .., _]: &Window, len: usize) -> u32 {
        self.look_up(bytes, len)
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&self, bytes: &[u8; KEY_BYTES], len: usize) -> u32 {
        let text = u128::from_le_bytes(*bytes);
        let masks = &MASKS[if len < KEY_BYTES { len } else { KEY_BYTES }];
        let (mut low, mut high) =
            (text as u64 & masks[0], (text >> 64) as u64 & masks[1] | masks[2]);
        let fold = if self.folds { 0x2020_2020_2020_2020 } else { 0 };
        let hash = (low | fold)
            .wrapping_mul(self.multipliers[0])
            .wrapping_add((high | fold).wrapping_mul(self.multipliers[1]));

        let bucket = (hash >> (64 - self.bucket_bits)) as usize;
        let slot = if self.displaces {
            let displacement =
                u16::from_le_bytes([self.buckets[2 * bucket], self.buckets[2 * bucket + 1]]);
            ((hash >> (64 - self.bucket_bits - self.slot_bits)) as usize)
                .wrapping_add(displacement as usize)
        } else {
            self.buckets[bucket] as usize
        };

        let entry = (slot & ((1 << self.slot_bits) - 1)) * self.stride;
        if self.folds {
            low |= u64::from_le_bytes(self.words[entry + 3]);
            high |= u64::from_le_bytes(self.words[entry + 4]);
        }
        // An index, as the optimiser would turn a choice between two values into a branch.
        let differs = (low ^ u64::from_le_bytes(self.words[entry]))
            | (high ^ u64::from_le_bytes(self.words[entry + 1]))
            != 0;
        u32::from_le_bytes(self.halves[2 * (entry + 2) + differs as usize])
    }
}
