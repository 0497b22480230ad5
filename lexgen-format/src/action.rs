//! The actions that every grammar has. Those of its rules count up from 0, and are all lower.

/// Drop the text and scan on.
pub const SKIP: u32 = 0xFF_FFFC;
/// Leave the token to the next tier.
pub const DEFER: u32 = 0xFF_FFFD;
/// The input has ended.
pub const END: u32 = 0xFF_FFFE;
/// No rule matches. In a table, the state does not accept.
pub const NO_MATCH: u32 = 0xFF_FFFF;

/// In a context's automaton: the context holds if the input ends here.
pub const HOLDS_AT_END: u32 = 0;
/// In a context's automaton: the context holds whatever follows.
pub const HOLDS: u32 = 1;

/// The most rules with a condition. Each has an action of its own, and those are in a row.
pub const MOST_CONDITIONS: usize = 4096;
