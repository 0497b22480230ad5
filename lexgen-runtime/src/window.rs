//! What a callback's lexer knows of the stream around it.
//!
//! A stream lends each callback a [`Lexer`](crate::Lexer) over its buffer. Until the input has
//! ended, that lexer's source stops at the token's end, and any attempt to see further is noted
//! here, so that the stream can discard a result that rests on missing text.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// How long the buffer must be to hold what a callback asked for; 0 if it kept to its token.
/// Atomic only so that lexers stay `Send`.
#[derive(Default)]
pub(crate) struct Demand(AtomicUsize);

impl Demand {
    /// Everything up to the end of the input.
    pub const ALL: usize = usize::MAX;

    pub fn note(&self, len: usize) {
        self.0.store(self.0.load(Relaxed).max(len), Relaxed);
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn take(&self) -> usize {
        let noted = self.0.load(Relaxed);
        if noted > 0 {
            self.0.store(0, Relaxed);
        }
        noted
    }
}

pub(crate) struct Window<'s, S: ?Sized> {
    /// All the text at hand.
    pub buffer: &'s S,
    /// Whether that reaches to the end of the input.
    pub is_complete: bool,
    /// Noted when the callback wanted text beyond its token.
    pub demand: &'s Demand,
}

impl<S: ?Sized> Clone for Window<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Window<'_, S> {}
