//! When an action that lacked text runs again.
//!
//! A callback starts from its token each time, so running it after every read could take quadratic
//! time. Holding it back could deadlock a peer that waits for a reply. So it runs as soon as its text
//! is there, for as long as its failed runs have read no more than an allowance.

use crate::lexer::refill::ALL;

/// The failed runs for one token may read so many bytes, and [`RATE`] times the token's text.
const ALLOWANCE: u64 = 1 << 20;
const RATE: u64 = 16;

#[derive(Clone, Copy)]
pub(in crate::stream) struct Wait {
    pub action: u32,
    /// The bytes that it wants from the token's start, or [`ALL`].
    wanted: usize,
    /// The bytes that its last run had, and all its runs together.
    last_read: usize,
    all_read: u64,
}

impl Wait {
    /// An action that has not run yet.
    #[inline]
    pub fn new(action: u32, wanted: usize) -> Self {
        Self { action, wanted, last_read: 0, all_read: 0 }
    }

    /// The same action, which has run on `held` bytes and wants more.
    #[inline]
    pub fn again(self, held: usize, wanted: usize) -> Self {
        Self { wanted, last_read: held, all_read: self.all_read + held as u64, ..self }
    }

    /// Whether to run it on `held` bytes, while more may come.
    #[inline]
    pub fn is_due(&self, held: usize, limit: usize) -> bool {
        let is_allowed = self.all_read <= ALLOWANCE + RATE * held as u64;
        // Only a run can tell that the token is really too long.
        let has_passed_limit = self.last_read <= limit && limit < held;
        held >= self.wanted && (is_allowed || has_passed_limit)
    }

    #[inline]
    pub fn wants_all(&self) -> bool {
        self.wanted == ALL
    }
}
