//! What a callback's lexer knows of the stream around it.
//!
//! A stream lends each callback a [`Lexer`](crate::Lexer) over its buffer. Until the input has
//! ended, that lexer's source stops at the token's end, and any attempt to see further is noted
//! here, so that the stream can discard the result.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Atomic only so that lexers stay `Send`.
#[derive(Default)]
pub(crate) struct Demand(AtomicBool);

impl Demand {
    pub fn note(&self) {
        self.0.store(true, Relaxed);
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn take(&self) -> bool {
        let noted = self.0.load(Relaxed);
        if noted {
            self.0.store(false, Relaxed);
        }
        noted
    }
}

pub(crate) struct Window<'s, S: ?Sized> {
    /// All the text at hand.
    pub buffer: &'s S,
    /// Whether that reaches to the end of the input.
    pub is_complete: bool,
    /// Noted when the callback wanted text that is not at hand.
    pub demand: &'s Demand,
}

impl<S: ?Sized> Clone for Window<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Window<'_, S> {}
