//! The perfect hash that tells keywords from identifiers, without a branch.
//!
//! A key is two words: the first 15 bytes of the text, filled with zeros, then its length capped at
//! 16. The derive builds the tables with the same arithmetic.

use crate::vector::bytes_at;

const KEY_BYTES: usize = 16;

/// For each length: the masks of the text's bytes, and the length in its place.
static MASKS: [[u64; 4]; KEY_BYTES + 1] = {
    let mut masks = [[0; 4]; KEY_BYTES + 1];
    let mut len = 0;
    while len <= KEY_BYTES {
        let bits = (1_u128 << (8 * if len < KEY_BYTES { len } else { KEY_BYTES - 1 })) - 1;
        masks[len] = [bits as u64, (bits >> 64) as u64, (len as u64) << 56, 0];
        len += 1;
    }
    masks
};

/// The keywords of one host rule. The numbers of buckets and of entries are powers of two.
pub struct Keywords {
    pub multipliers: [u64; 2],
    /// Whether some keyword ignores case.
    pub folds: bool,
    /// For each bucket, 16 bits to add to the slot.
    pub displacements: &'static [u8],
    /// For each slot, words: the key, the action, and if `folds` the bits that may differ in case.
    pub entries: &'static [u8],
}

impl Keywords {
    /// The action of the keyword `input[start..end]`, or else `host`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, input: &[u8], start: usize, end: usize, host: u32) -> u32 {
        let text = u128::from_le_bytes(bytes_at(input, start, 0));
        let len = end - start;
        let masks = &MASKS[if len < KEY_BYTES { len } else { KEY_BYTES }];
        let (low, high) = (text as u64 & masks[0], (text >> 64) as u64 & masks[1] | masks[2]);

        let fold = if self.folds { 0x2020_2020_2020_2020 } else { 0 };
        let hash = (low | fold)
            .wrapping_mul(self.multipliers[0])
            .wrapping_add((high | fold).wrapping_mul(self.multipliers[1]));
        let (buckets, stride) = (self.displacements.len() / 2, if self.folds { 40 } else { 24 });
        let slots = self.entries.len() / stride;
        let bucket = (hash >> (64 - buckets.trailing_zeros())) as usize;
        let displacement = u16::from_le_bytes([
            self.displacements[2 * bucket],
            self.displacements[2 * bucket + 1],
        ]);
        let slot = ((hash >> (64 - buckets.trailing_zeros() - slots.trailing_zeros())) as usize)
            .wrapping_add(displacement as usize)
            & (slots - 1);

        let entry: &[[u8; 8]] = self.entries[slot * stride..][..stride].as_chunks().0;
        let word = |index: usize| u64::from_le_bytes(entry[index]);
        let (low, high) = if self.folds { (low | word(3), high | word(4)) } else { (low, high) };
        core::hint::select_unpredictable(
            (low ^ word(0)) | (high ^ word(1)) == 0,
            word(2) as u32,
            host,
        )
    }
}
