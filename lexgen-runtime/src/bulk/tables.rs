//! What the derive tells the blocks about one mode. Its module `plan::blocks` writes these bytes.

use core::hint::select_unpredictable;

/// The sets that part a block into tokens, with a bit for each of its bytes.
/// No byte beyond ASCII is in any of them.
#[derive(Clone, Copy)]
pub(super) struct Sets {
    /// Runs of these are tokens.
    pub word: u64,
    /// A word that starts with one of these ends where they do.
    pub digit: u64,
    /// Runs of these are skipped, or are tokens if [`BlockTables::keeps_blanks`].
    pub blank: u64,
    /// One of `left` and one of `right` after it belong to the same operator.
    pub left: u64,
    pub right: u64,
    pub quote: u64,
    /// What a plain quoted text cannot hold.
    pub odd: u64,
}

impl From<[u64; 7]> for Sets {
    #[inline(always)]
    fn from([word, digit, blank, left, right, quote, odd]: [u64; 7]) -> Self {
        Self { word, digit, blank, left, right, quote, odd }
    }
}

/// A *verdict* is 32 bits: an action in the top half, and a set of vetoes in the lowest byte. It
/// stands unless the byte after the token has one of those vetoes. Every byte has the lowest, which
/// so means that the ordinary lexer must decide.
pub struct BlockTables {
    pub keeps_blanks: bool,
    /// Whether bytes beyond ASCII count as odd.
    pub quotes_only_ascii: bool,
    /// Whether some literal ignores case.
    pub folds: bool,
    /// Whether no literal starts with a byte that has a sure default, and literals are likely rare.
    pub defaults_first: bool,
    pub highest_action: u32,
    /// For each set and each low half of a byte, a bit for each high half.
    pub sets: &'static [u8; 7 * 16],
    /// A token's hash is the top `slot_bits` of its key times this.
    pub multiplier: u64,
    pub slot_bits: u32,
    /// In one piece, so that one register finds them all:
    ///
    /// | From | Entries | Holds |
    /// |---|---|---|
    /// | `FILLS` | 64 words | By length less one, the bits that make eight bytes a token's *key* |
    /// | `VETOES` | 256 bytes | Each byte's vetoes |
    /// | `DEFAULTS` | 256 verdicts | By first byte, for tokens that are no literal |
    /// | `SLOTS` | 16 bits each | By hash, the word at which a literal starts |
    /// | After those | 3 words each | A literal's key, the bits of it that do not matter, and its verdict |
    ///
    /// A key is filled up with ones if the token is shorter, and has its top bit set if it is longer.
    /// The second byte of a default is 0x20 if such tokens are hashed in lower case.
    pub bytes: &'static [u8],
    /// Tables with a byte for each entry, if the literals and actions fit in that.
    pub lanes: Option<&'static [u8; crate::raw::LANE_TABLES]>,
}

const FILLS: usize = 0;
const VETOES: usize = FILLS + 64 * 8;
const DEFAULTS: usize = VETOES + 256;
const SLOTS: usize = DEFAULTS + 256 * 4;

impl BlockTables {
    /// The action of the token from `start` to `last` in `block`, if the tables are sure of it.
    #[inline(always)]
    pub(super) fn action(&self, block: &[u8], start: usize, last: usize) -> Option<u16> {
        let (fixed, rest) = self.bytes.split_first_chunk::<SLOTS>()?;
        let (slots, literals) = rest.split_at_checked(2 << self.slot_bits)?;
        let eight = u64::from_le_bytes(*block.get(start..)?.first_chunk()?);
        let fill = fixed[FILLS..].as_chunks().0[last.wrapping_sub(start) % 64];
        let key = eight | u64::from_le_bytes(fill);
        let default = u32::from_le_bytes(fixed[DEFAULTS..].as_chunks().0[usize::from(eight as u8)]);

        let vetoes = fixed[VETOES + usize::from(*block.get(last + 1)?)];
        if self.defaults_first {
            if default as u8 & vetoes == 0 {
                return Some((default >> 16) as u16);
            }
            crate::__private::cold();
        }

        let fold = if self.folds { u64::from_le_bytes([(default >> 8) as u8; 8]) } else { 0 };
        let hash = (key | fold).wrapping_mul(self.multiplier) >> (64 - self.slot_bits);
        let at = usize::from(u16::from_le_bytes(*slots.as_chunks().0.get(hash as usize)?));
        let [text, free, verdict] = *literals.as_chunks::<8>().0.get(at..at + 3)?.first_chunk()?;

        let is_literal = key | u64::from_le_bytes(free) == u64::from_le_bytes(text);
        let verdict = select_unpredictable(is_literal, u64::from_le_bytes(verdict) as u32, default);
        (verdict as u8 & vetoes == 0).then_some((verdict >> 16) as u16)
    }
}

/// A table that starts at a cache line.
#[repr(align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);
