//! The terms in which scanning speaks of the text.

/// A range of byte offsets in the input.
pub type Span = core::ops::Range<usize>;

/// A match. For `NO_MATCH` and `DEFER` only `start` counts.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub action: u32,
    pub start: usize,
    pub end: usize,
}

/// What comes after the last byte of the text at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only streams have other endings"))]
#[repr(usize)]
pub(crate) enum Ending {
    /// Nothing.
    Final,
    /// More input, not known yet.
    Open,
    /// Invalid UTF-8, which no rule can match.
    Barrier,
}
