//! What the derive tells the blocks about one mode. Its module `plan::blocks` writes these bytes.

/// The sets of bytes that part a block into tokens. No byte beyond ASCII is in any of them.
#[derive(Clone, Copy)]
pub(super) struct Sets<T> {
    /// Runs of these are tokens.
    pub word: T,
    /// A word that starts with one of these ends where they do.
    pub digit: T,
    /// Runs of these are skipped, or are tokens if [`BlockTables::keeps_blanks`].
    pub blank: T,
    /// One of `left` and one of `right` after it belong to the same operator.
    pub left: T,
    pub right: T,
    pub quote: T,
    /// What a plain quoted text cannot hold.
    pub odd: T,
}

impl<T: Copy> Sets<T> {
    #[inline(always)]
    pub fn from_fn(mut each: impl FnMut(usize) -> T) -> Self {
        let (word, digit, blank, left) = (each(0), each(1), each(2), each(3));
        Self { word, digit, blank, left, right: each(4), quote: each(5), odd: each(6) }
    }
}

/// A *verdict* is 32 bits: an action in the top half, and a set of vetoes in the lowest byte. It
/// stands unless the byte after the token has one of those vetoes. Every byte has the lowest, which
/// so means that the ordinary lexer must decide.
pub struct BlockTables {
    pub keeps_blanks: bool,
    /// Whether bytes beyond ASCII count as odd.
    pub quotes_only_ascii: bool,
    pub highest_action: u32,
    /// For each set and each low half of a byte, a bit for each high half.
    pub sets: &'static [u8; 7 * 16],
    /// 16 bits each: what a token's first, second and last byte add to its length to give its hash.
    pub hash: &'static [u8; 3 * 256 * 2],
    /// 16 bits each: for each hash, the number of a literal. The length is a power of two.
    pub slots: &'static [u8],
    /// Three words each: the literal's [`key`], the bits of that which do not matter, and its verdict.
    pub literals: &'static [u8],
    /// By first byte, the verdicts on tokens that are no literal: those of one byte, then of more.
    pub defaults: &'static [u8; 2 * 256 * 4],
    /// The vetoes of each byte.
    pub vetoes: &'static [u8; 256],
    /// The same tables with a byte for each entry, if they fit in that.
    pub lanes: Option<&'static [u8; crate::raw::LANE_TABLES]>,
}

/// The first eight bytes of a token: filled up with ones if it is shorter, and with the top bit set
/// if it is longer.
#[inline(always)]
fn key(eight: [u8; 8], after_first: usize) -> u64 {
    const FILL: &[u64; 64] = &{
        let mut fill = [1 << 63; 64];
        let mut len = 1;
        while len <= 8 {
            fill[len - 1] = u64::MAX << (8 * len - 1) << 1;
            len += 1;
        }
        fill
    };
    u64::from_le_bytes(eight) | FILL[after_first % 64]
}

impl BlockTables {
    /// The action of the token from `start` to `last` in `block`, if the tables are sure of it.
    #[inline(always)]
    pub(super) fn action<const N: usize>(
        &self,
        block: &[u8; N],
        start: usize,
        last: usize,
    ) -> Option<u16> {
        let eight = *block.get(start..)?.first_chunk::<8>()?;
        let (first, after_first) = (usize::from(eight[0]), last.wrapping_sub(start));

        let term = |place: usize, byte: u8| {
            usize::from(u16::from_le_bytes(
                self.hash.as_chunks().0[256 * place + usize::from(byte)],
            ))
        };
        let hash = term(0, eight[0]) + term(1, eight[1]) + term(2, block[last]) + after_first;
        let slots: &[[u8; 2]] = self.slots.as_chunks().0;
        let number = u16::from_le_bytes(slots[hash & (slots.len() - 1)]);
        let literal: &[[u8; 8]; 3] =
            self.literals.as_chunks().0.as_chunks().0.get(usize::from(number))?;
        let [text, free, verdict] = literal.map(u64::from_le_bytes);

        let default = self.defaults.as_chunks().0[first + 256 * usize::from(after_first > 0)];
        let is_literal = key(eight, after_first) | free == text;
        let verdict = core::hint::select_unpredictable(
            is_literal,
            verdict as u32,
            u32::from_le_bytes(default),
        );
        let is_vetoed = verdict as u8 & self.vetoes[usize::from(block[last + 1])] != 0;
        (!is_vetoed).then_some((verdict >> 16) as u16)
    }
}

/// A table that starts at a cache line.
#[repr(align(64))]
pub struct Aligned<const N: usize>(pub [u8; N]);
