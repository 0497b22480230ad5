//! Small helpers that know nothing of lexing.

pub mod bits;
pub mod count;
pub mod steps;
pub mod utf8;

/// Marks the path that calls it as rare.
#[cold]
#[inline]
pub fn cold() {}
