//! The tables by which `tokenize` reads one mode 64 bytes a step.
//!
//! A *verdict* is an action, and the follow restrictions under which it stands. A restriction is a
//! set of bytes that must not come after the token, and there is one bit for each. Every byte is in
//! the first, [`ALWAYS`], which so means that the ordinary lexer must decide.

use core::hint::select_unpredictable;

/// So many bytes of a literal are compared.
pub const KEY_BYTES: usize = 8;
/// The size of the tables for AVX-512, which its module in the runtime lists.
pub const LANE_TABLES: usize = 22 * 128;
/// The restriction that every byte breaks.
pub const ALWAYS: u8 = 1;

/// `folds` says that tokens with this first byte are hashed in lower case.
#[inline]
pub const fn verdict(action: u16, restrictions: u8, folds: bool) -> u32 {
    u32::from_le_bytes([restrictions, if folds { 0x20 } else { 0 }, 0, 0]) | (action as u32) << 16
}

/// The bits that make eight bytes the *key* of a token of `len` bytes: ones after a shorter token,
/// and the top bit of the first byte for a longer one. Literals are ASCII, so no two keys are alike.
#[inline]
pub const fn fill(len: usize) -> u64 {
    if len > KEY_BYTES { 0x80 } else { u64::MAX.unbounded_shl(8 * len as u32) }
}

/// The hash of a key.
#[inline(always)]
pub const fn slot(key: u64, multiplier: u64, slot_bits: u32) -> usize {
    (key.wrapping_mul(multiplier) >> (64 - slot_bits)) as usize
}

/// The sets that part a block into tokens, with a bit for each of its bytes.
/// No byte beyond ASCII is in any of them.
#[derive(Clone, Copy)]
pub struct Sets {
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
    /// The arguments of [`slot`].
    pub multiplier: u64,
    pub slot_bits: u32,
    /// In one piece, so that one register finds them all:
    ///
    /// | From | Entries | Holds |
    /// |---|---|---|
    /// | `FILLS` | 64 words | By length less one, its [`fill`] |
    /// | `RESTRICTIONS` | 256 bytes | The restrictions that each byte breaks |
    /// | `DEFAULTS` | 256 verdicts | By first byte, for tokens that are no literal |
    /// | `SLOTS` | 16 bits each | By hash, the word at which a literal starts |
    /// | After those | 3 words each | A literal's key, the bits of it that do not matter, and its verdict |
    pub bytes: &'static [u8],
    /// Tables with a byte for each entry, if the literals and actions fit in that.
    pub lanes: Option<&'static [u8; LANE_TABLES]>,
}

pub const FILLS: usize = 0;
pub const RESTRICTIONS: usize = FILLS + 64 * 8;
pub const DEFAULTS: usize = RESTRICTIONS + 256;
pub const SLOTS: usize = DEFAULTS + 256 * 4;

impl BlockTables {
    /// The action of the token from `start` to `last` in `block`, if the tables are sure of it.
    #[inline(always)]
    pub fn action(&self, block: &[u8], start: usize, last: usize) -> Option<u16> {
        let (fixed, rest) = self.bytes.split_first_chunk::<SLOTS>()?;
        let (slots, literals) = rest.split_at_checked(2 << self.slot_bits)?;
        let eight = u64::from_le_bytes(*block.get(start..)?.first_chunk()?);
        let fill = fixed[FILLS..].as_chunks().0[last.wrapping_sub(start) % 64];
        let key = eight | u64::from_le_bytes(fill);
        let default = u32::from_le_bytes(fixed[DEFAULTS..].as_chunks().0[usize::from(eight as u8)]);

        let broken = fixed[RESTRICTIONS + usize::from(*block.get(last + 1)?)];
        if self.defaults_first {
            if default as u8 & broken == 0 {
                return Some((default >> 16) as u16);
            }
            cold();
        }

        let fold = if self.folds { u64::from_le_bytes([(default >> 8) as u8; 8]) } else { 0 };
        let hash = slot(key | fold, self.multiplier, self.slot_bits);
        let at = usize::from(u16::from_le_bytes(*slots.as_chunks().0.get(hash)?));
        let [text, free, verdict] = *literals.as_chunks::<8>().0.get(at..at + 3)?.first_chunk()?;

        let is_literal = key | u64::from_le_bytes(free) == u64::from_le_bytes(text);
        let verdict = select_unpredictable(is_literal, u64::from_le_bytes(verdict) as u32, default);
        (verdict as u8 & broken == 0).then_some((verdict >> 16) as u16)
    }
}

/// Marks the path that calls it as rare.
#[cold]
#[inline]
fn cold() {}

/// A table that starts at a cache line.
#[repr(align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);
