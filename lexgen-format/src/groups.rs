//! The two automata that find groups.
//!
//! A *program* is 32-bit words: the offset of each position's record, then the records. A record has
//! its numbers of class ranges and of edges, the ranges (first and last, 16 bits each), and the
//! edges in order of preference. An edge has its target, then in 64 bits each the neighbourhoods in
//! which it exists and the slots that it saves. Position 0 is the start, and as a target the match.

/// The sections of a tagged DFA.
#[derive(Clone, Debug)]
pub struct Tagged<S> {
    /// The column of each byte, then that of each class.
    pub columns: S,
    /// 16 bits each: rows, of which the first is the start. A move is its place in `moves`, or 0 to
    /// stay in the row with nothing to note.
    pub rows: S,
    /// 32 bits each. A move is its target row, then for each thread there the one that it came from
    /// and 64 bits of slots to save. The ends of a row are their number, then for each in order of
    /// preference the same, and 64 bits of neighbourhoods in which it holds.
    pub moves: S,
}

/// In `columns`, a byte that is only a part of a symbol.
pub const PARTIAL: u8 = u8::MAX;
/// In a move's first word, above the row.
pub const IS_NOTED: u32 = 1 << 16;

// The cells of a row.
/// If it is not 0, the row has a row for each neighbourhood in place of moves.
pub const TESTS: usize = 0;
pub const ENDS: usize = 1;
pub const MOVES: usize = 2;
