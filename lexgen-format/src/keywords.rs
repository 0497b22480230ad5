//! The perfect hash that tells keywords from identifiers, without a branch.
//!
//! The top bits of a multiply-shift hash pick a bucket. A few keywords get a bucket each, which names
//! their slot. For more, the next bits pick a slot, and each bucket gets a displacement that moves
//! its keys to free slots.

/// A text of this length or more is not told from others that start alike.
pub const KEY_BYTES: usize = 16;
/// The bit of each byte that tells the cases of a letter apart.
pub const CASE_BITS: u64 = u64::from_le_bytes([0x20; 8]);

/// The first 15 bytes of a text, filled up with zeros, then its length capped at 16.
pub type Key = [u64; 2];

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

/// The key of a text of `len` bytes that starts as `bytes` do.
#[inline(always)]
pub fn key(bytes: &[u8; KEY_BYTES], len: usize) -> Key {
    let text = u128::from_le_bytes(*bytes);
    let masks = &MASKS[if len < KEY_BYTES { len } else { KEY_BYTES }];
    [text as u64 & masks[0], (text >> 64) as u64 & masks[1] | masks[2]]
}

/// The hash function of one table.
#[derive(Clone, Copy, Debug)]
pub struct Hasher {
    /// The second is 0 where the first eight bytes tell all keywords apart.
    pub multipliers: [u64; 2],
    /// Whether some keyword ignores case.
    pub folds: bool,
}

impl Hasher {
    #[inline(always)]
    pub fn hash(&self, [low, high]: Key) -> u64 {
        let fold = if self.folds { CASE_BITS } else { 0 };
        (low | fold)
            .wrapping_mul(self.multipliers[0])
            .wrapping_add((high | fold).wrapping_mul(self.multipliers[1]))
    }

    /// How many words of an [`entry`] are stored.
    pub const fn stride(&self) -> usize {
        if self.folds { 5 } else { 3 }
    }
}

#[inline(always)]
pub fn bucket(hash: u64, bucket_bits: u32) -> usize {
    (hash >> (64 - bucket_bits)) as usize
}

#[inline(always)]
pub fn displaced_slot(hash: u64, bucket_bits: u32, slot_bits: u32, displacement: usize) -> usize {
    let top = (hash >> (64 - bucket_bits - slot_bits)) as usize;
    top.wrapping_add(displacement) & ((1 << slot_bits) - 1)
}

/// The words of a slot. `case` has the bits of the key that do not matter, and `otherwise` is the
/// action for any other text.
#[inline]
pub fn entry(key: Key, case: Key, action: u32, otherwise: u32) -> [u64; 5] {
    [key[0], key[1], u64::from(action) | u64::from(otherwise) << 32, case[0], case[1]]
}

/// The keywords of one identifier rule. The fields are constants, so only one form of each step
/// remains.
pub struct Keywords<'a> {
    hasher: Hasher,
    /// Whether `buckets` holds 16-bit displacements. If not, it holds slots of 8 bits.
    displaces: bool,
    buckets: &'a [u8],
    /// An [`entry`] for each slot.
    words: &'a [[u8; 8]],
    /// The same bytes, for the actions.
    halves: &'a [[u8; 4]],
    stride: usize,
    /// The numbers of slots and of buckets are powers of two.
    slot_bits: u32,
    bucket_bits: u32,
}

impl<'a> Keywords<'a> {
    pub const fn new(
        hasher: Hasher,
        displaces: bool,
        buckets: &'a [u8],
        entries: &'a [u8],
    ) -> Self {
        let (words, halves, stride) =
            (entries.as_chunks().0, entries.as_chunks().0, hasher.stride());
        let slot_bits = (words.len() / stride).ilog2();
        let bucket_bits = buckets.len().ilog2() - displaces as u32;
        Self { hasher, displaces, buckets, words, halves, stride, slot_bits, bucket_bits }
    }

    /// The action for a match of the identifier rule, which has `len` bytes and starts as `bytes` do.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_up(&self, bytes: &[u8; KEY_BYTES], len: usize) -> u32 {
        let [mut low, mut high] = key(bytes, len);
        let hash = self.hasher.hash([low, high]);
        let bucket = bucket(hash, self.bucket_bits);
        let slot = if self.displaces {
            let by = u16::from_le_bytes([self.buckets[2 * bucket], self.buckets[2 * bucket + 1]]);
            displaced_slot(hash, self.bucket_bits, self.slot_bits, by as usize)
        } else {
            // The mask spares a bounds check.
            self.buckets[bucket] as usize & ((1 << self.slot_bits) - 1)
        };

        let entry = slot * self.stride;
        if self.hasher.folds {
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
