//! The count of bytes read past tokens' ends, which decides when the guard comes on.

use crate::lexeme::Ending;

/// Overrun may total this many times the input seen, and [`SLACK`] more, without the guard.
const RATE: u64 = 2;
const SLACK: u64 = 256;

/// Up to this many times that allowance, a long attempt under the guard may leave the memo behind.
const ROOM: u64 = 8;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Budget {
    /// First, as the scanner needs a word here that does not start as zero.
    allowed: u64,
    spent: u64,
    /// The input up to here has been counted into `allowed`.
    seen: usize,
    /// Whether a test has fixed `allowed`.
    #[cfg(feature = "__steps")]
    is_fixed: bool,
    pub(crate) ending: Ending,
}

impl Budget {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            allowed: SLACK,
            spent: 0,
            seen: 0,
            #[cfg(feature = "__steps")]
            is_fixed: false,
            ending: Ending::Final,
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
        self.spent += (pos - end) as u64;
        self.see(pos);
        self.spent < self.allowed
    }

    #[inline]
    pub(crate) fn has_room(&self) -> bool {
        self.spent / ROOM < self.allowed
    }

    #[inline]
    fn see(&mut self, pos: usize) {
        let unseen = pos.saturating_sub(self.seen) as u64;
        self.seen = self.seen.max(pos);
        #[cfg(feature = "__steps")]
        if self.is_fixed {
            return;
        }
        self.allowed += RATE * unseen;
    }

    /// Follows a stream that dropped the first `bytes` of its buffer.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, bytes: usize) {
        self.see(bytes);
        self.seen -= bytes;
    }

    #[cfg(feature = "__steps")]
    pub(crate) fn fix(&mut self, bytes: usize) {
        (self.allowed, self.is_fixed) = (bytes as u64, true);
    }

    /// Whether a test asked for every token to take the walk.
    #[inline]
    pub(crate) fn is_nil(&self) -> bool {
        cfg!(feature = "__steps") && self.allowed == 0
    }

    #[cfg(feature = "__steps")]
    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }
}
