//! A set of bytes, as comparisons on a vector.

use lexgen_automata::ByteSet;

/// One comparison of a vector.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Is(u8),
    /// The range may wrap from 255 to 0.
    Within(u8, u8),
    /// As [`Self::Within`], once the bit that tells a letter's cases apart is set.
    Folded(u8, u8),
}

/// The `terms` decide the `set`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteTest {
    pub set: ByteSet,
    pub terms: Vec<Term>,
    /// Whether the terms find the bytes outside the set.
    pub is_inverted: bool,
}
