//! Neighbourhoods, by which assertions are decided.
//!
//! Whether an assertion holds depends only on what kind of thing stands before and after a position.
//! There are six kinds, so 36 neighbourhoods, and an automaton branches on them as on symbols.

/// U+FEFF in UTF-8. If a lexer passes one at the start of its input, the input starts after it.
pub const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// What stands on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The start or the end of the input.
    Edge,
    LineFeed,
    Return,
    AsciiWord,
    OtherWord,
    Other,
}

use Side::{AsciiWord, Edge, LineFeed, Other, OtherWord, Return};

pub const SIDES: [Side; 6] = [Edge, LineFeed, Return, AsciiWord, OtherWord, Other];
pub const NEIGHBOURHOODS: u32 = (SIDES.len() * SIDES.len()) as u32;
/// A set of neighbourhoods has a bit for each.
pub const ALL_NEIGHBOURHOODS: u64 = (1 << NEIGHBOURHOODS) - 1;

/// The number of a neighbourhood. Those with the same side `before` follow each other.
#[inline(always)]
pub const fn neighbourhood(before: Side, after: Side) -> u32 {
    SIDES.len() as u32 * before as u32 + after as u32
}

#[inline]
pub const fn is_at_end(neighbourhood: u32) -> bool {
    neighbourhood % SIDES.len() as u32 == Edge as u32
}

#[inline]
pub const fn ascii_side(byte: u8) -> Side {
    match byte {
        b'\n' => LineFeed,
        b'\r' => Return,
        b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => AsciiWord,
        _ => Other,
    }
}
