//! The count of bytes read past tokens' ends, which decides when the guard comes on.

use crate::lexeme::Ending;

/// Overrun may total this many times the input seen, and [`SLACK`] more, without the guard.
const RATE: i64 = 2;
const SLACK: i64 = 256;

/// Up to this many times that allowance, a long attempt under the guard may leave the memo behind.
const ROOM: i64 = 8;

#[derive(Clone, Copy)]
pub struct Budget {
    /// Less the allowance for any text that a stream has dropped.
    spent: i64,
    /// How far the text at hand has been read.
    seen: usize,
    pub(crate) ending: Ending,
    /// An allowance that a test has fixed, or `u32::MAX`.
    #[cfg(feature = "__steps")]
    fixed: u32,
    #[cfg(feature = "__steps")]
    total: u64,
}

impl Budget {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            spent: 0,
            seen: 0,
            ending: Ending::Final,
            #[cfg(feature = "__steps")]
            fixed: u32::MAX,
            #[cfg(feature = "__steps")]
            total: 0,
        }
    }

    /// Whether an attempt that stopped at `pos` only ran out of a stream's buffer.
    #[inline(always)]
    pub fn is_cut_off(&self, input: &[u8], pos: usize) -> bool {
        pos >= input.len() && !matches!(self.ending, Ending::Final)
    }

    /// Counts an attempt that read on from `end` to `pos` in vain. Tells whether its result stands.
    #[inline]
    pub fn allows(&mut self, input: &[u8], end: usize, pos: usize) -> bool {
        !self.is_cut_off(input, pos) && self.charge(end, pos)
    }

    /// Counts the bytes from `end` to `pos`. Tells whether the total is within the allowance.
    #[inline]
    pub(crate) fn charge(&mut self, end: usize, pos: usize) -> bool {
        (self.spent, self.seen) = (self.spent + (pos - end) as i64, self.seen.max(pos));
        #[cfg(feature = "__steps")]
        {
            self.total += (pos - end) as u64;
        }
        self.spent < self.allowed()
    }

    #[inline]
    pub(crate) fn has_room(&self) -> bool {
        self.spent / ROOM < self.allowed()
    }

    #[inline]
    fn allowed(&self) -> i64 {
        #[cfg(feature = "__steps")]
        if self.fixed != u32::MAX {
            return self.fixed.into();
        }
        SLACK + RATE * self.seen as i64
    }

    /// Follows a stream that dropped the first `bytes` of its buffer.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, bytes: usize) {
        (self.spent, self.seen) =
            (self.spent - RATE * bytes as i64, self.seen.saturating_sub(bytes));
    }

    /// Whether a test asked for every token to take the walk.
    #[inline]
    pub(crate) fn is_nil(&self) -> bool {
        cfg!(feature = "__steps") && self.allowed() == 0
    }

    #[cfg(feature = "__steps")]
    pub(crate) fn fix(&mut self, bytes: usize) {
        self.fixed = bytes.try_into().unwrap_or(u32::MAX - 1);
    }

    #[cfg(feature = "__steps")]
    pub(crate) fn spent(&self) -> u64 {
        self.total
    }
}
