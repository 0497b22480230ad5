//! The table of words that all shortcuts of a mode read.
//!
//! Its first half says what a byte starts: an action, a flag for its shortcut, and one for its follow
//! restriction. Its second half says in the same bits which of those a byte does not end, or breaks.

/// Where the second half begins.
pub const LATER: usize = 256;

/// The bits of the action. After a look-up, they hold its difference from the identifier's.
pub const ACTION: u32 = (1 << 12) - 1;
pub const SINGLE: u32 = ACTION + 1;
pub const BLANKS: u32 = SINGLE << 1;
pub const QUOTED: u32 = BLANKS << 1;
pub const WORD: u32 = QUOTED << 1;
pub const GAP: u32 = WORD << 1;
/// The byte does not end a gap. This is in the first half, which the next token reads anyway.
pub const AFTER_GAP: u32 = GAP << 1;
/// The first restriction. The others are all the bits above it.
pub const RESTRICTED: u32 = AFTER_GAP << 1;
