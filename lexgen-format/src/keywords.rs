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

/// For each length: the masks of the text's bytes in the two words, and the length in its place. Each
/// is a column, which an instruction can index without a shift.
const MASKS: &[[u64; KEY_BYTES + 1]; 3] = &{
    let mut masks = [[0; KEY_BYTES + 1]; 3];
    let mut len = 0;
    while len <= KEY_BYTES {
        let bits = (1_u128 << (8 * if len < KEY_BYTES { len } else { KEY_BYTES - 1 })) - 1;
        (masks[0][len], masks[1][len], masks[2][len]) =
            (bits as u64, (bits >> 64) as u64, (len as u64) << 56);
        len += 1;
    }
    masks
};

/// The key of a text of `len` bytes that starts as `bytes` do.
#[inline(always)]
pub fn key(bytes: &[u8; KEY_BYTES], len: usize) -> Key {
    let (text, len) = (u128::from_le_bytes(*bytes), if len < KEY_BYTES { len } else { KEY_BYTES });
    [text as u64 & MASKS[0][len], (text >> 64) as u64 & MASKS[1][len] | MASKS[2][len]]
}

/// The hash function of one table.
#[derive(Clone, Copy)]
pub struct Hasher {
    pub multiplier: u64,
    /// For the key's second word. It is 0 where the first tells all keywords apart, and 1 where the
    /// two combined by xor do. Neither costs a multiplication.
    pub high_multiplier: u64,
    /// Whether some keyword ignores case.
    pub folds: bool,
}

impl Hasher {
    #[inline(always)]
    pub fn hash(&self, [low, high]: Key) -> u64 {
        let fold = if self.folds { CASE_BITS } else { 0 };
        let high = if self.high_multiplier > 1 {
            (high | fold).wrapping_mul(self.high_multiplier)
        } else {
            high * self.high_multiplier
        };
        ((low ^ high) | fold).wrapping_mul(self.multiplier)
    }

    /// How many words of an [`entry`] are stored.
    pub const fn columns(&self) -> usize {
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

/// The words of a slot. `case` has the bits of the key that do not matter.
#[inline]
pub fn entry(key: Key, case: Key, action: u32) -> [u64; 5] {
    [key[0], key[1], action.into(), case[0], case[1]]
}

/// The keywords of one identifier rule. The fields are constants, so only one form of each step
/// remains.
pub struct Keywords<'a> {
    hasher: Hasher,
    /// The action for any other text.
    identifier: u32,
    /// Whether the buckets are 16-bit displacements. If not, they are slots of 8 bits.
    displaces: bool,
    /// A column for each word of an [`entry`], with a row for each slot.
    words: &'a [[u8; 8]],
    /// These follow the words, so that one register holds the address of both.
    buckets: &'a [u8],
    displacements: &'a [[u8; 2]],
    /// The numbers of slots and of buckets are powers of two.
    slot_bits: u32,
    bucket_bits: u32,
}

impl<'a> Keywords<'a> {
    pub const fn new(
        hasher: Hasher,
        identifier: u32,
        displaces: bool,
        slot_bits: u32,
        table: &'a [u8],
    ) -> Self {
        let (words, buckets) = table.split_at((8 * hasher.columns()) << slot_bits);
        let (words, displacements) = (words.as_chunks().0, buckets.as_chunks().0);
        let bucket_bits = buckets.len().ilog2() - displaces as u32;
        Self {
            hasher,
            identifier,
            displaces,
            words,
            buckets,
            displacements,
            slot_bits,
            bucket_bits,
        }
    }

    /// The action for a match of the identifier rule, which has `len` bytes and starts as `bytes` do.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_up(&self, bytes: &[u8; KEY_BYTES], len: usize) -> u32 {
        let [mut low, mut high] = key(bytes, len);
        let hash = self.hasher.hash([low, high]);
        let bucket = bucket(hash, self.bucket_bits);
        let slot = if self.displaces {
            let by = u16::from_le_bytes(self.displacements[bucket]);
            displaced_slot(hash, self.bucket_bits, self.slot_bits, by as usize)
        } else {
            // The mask spares a bounds check.
            self.buckets[bucket] as usize & ((1 << self.slot_bits) - 1)
        };
        if self.hasher.folds {
            low |= self.word(3, slot);
            high |= self.word(4, slot);
        }
        let is_keyword = (low ^ self.word(0, slot)) | (high ^ self.word(1, slot)) == 0;
        core::hint::select_unpredictable(is_keyword, self.word(2, slot) as u32, self.identifier)
    }

    #[inline(always)]
    fn word(&self, column: usize, slot: usize) -> u64 {
        u64::from_le_bytes(self.words[(column << self.slot_bits) + slot])
    }
}
