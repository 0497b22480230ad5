//! What a callback's lexer knows of the stream around it.
//!
//! A stream lends each callback a [`Lexer`](crate::Lexer) over its buffer. Until the input has
//! ended, that lexer's source stops at the token's end, and any attempt to see further is noted
//! here. If the text is not there, the callback is unwound before it can see less than it asked for.
//! Where nothing can unwind, it runs on with the text at hand. Either way its result is discarded.

#[cfg(feature = "alloc")]
use crate::count::Count;
use crate::text::Text;
use crate::{Lexable, Lexer};

/// How long the buffer must be to hold what an action asked for; 0 if it kept to its token.
#[derive(Default)]
pub(crate) struct Demand(#[cfg(feature = "alloc")] Count);

impl Demand {
    /// Everything up to the end of the input.
    pub const ALL: usize = usize::MAX;
    /// One more byte, for an action that has stopped before it ran any of the user's code.
    pub const UNDECIDED: usize = usize::MAX - 1;

    #[cfg(feature = "alloc")]
    fn note(&self, len: usize) {
        self.0.set(self.0.get().max(len));
    }

    /// There are no streams.
    #[cfg(not(feature = "alloc"))]
    fn note(&self, _: usize) {}

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn take(&self) -> usize {
        let noted = self.0.get();
        if noted > 0 {
            self.0.set(0);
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

impl<S: Text + ?Sized> Window<'_, S> {
    /// Asks for a buffer of `len` bytes, or [`Demand::ALL`].
    #[cold]
    pub fn want(self, len: usize) {
        self.demand.note(if len == Demand::UNDECIDED { Demand::ALL } else { len });
        #[cfg(all(feature = "std", panic = "unwind"))]
        if len > self.buffer.raw().len() {
            // Unlike `panic!`, this runs no hook and prints nothing.
            std::panic::resume_unwind(alloc::boxed::Box::new(Interruption));
        }
    }
}

#[cfg(all(feature = "std", panic = "unwind"))]
struct Interruption;

/// Runs an action, or gives `None` if [`Window::want`] interrupts it.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn interruptible<I>(action: impl FnOnce() -> Option<I>) -> Option<I> {
    #[cfg(all(feature = "std", panic = "unwind"))]
    return match std::panic::catch_unwind(core::panic::AssertUnwindSafe(action)) {
        Ok(item) => item,
        Err(cause) if cause.is::<Interruption>() => None,
        Err(cause) => std::panic::resume_unwind(cause),
    };
    #[cfg(not(all(feature = "std", panic = "unwind")))]
    action()
}

impl<S: ?Sized> Clone for Window<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Window<'_, S> {}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    #[inline]
    pub(crate) fn is_complete(&self) -> bool {
        self.window.is_none_or(|window| window.is_complete)
    }

    /// The source, or in a stream the whole buffer.
    #[inline]
    pub(crate) fn at_hand(&self) -> &'s T::Source {
        self.window.map_or(self.source.text(), |window| window.buffer)
    }

    /// As [`Self::at_hand`], for a caller that takes it to reach the end of the input.
    #[inline]
    pub(crate) fn demand_rest(&self) -> &'s T::Source {
        if let Some(window) = self.window.filter(|window| !window.is_complete) {
            window.want(Demand::ALL);
        }
        self.at_hand()
    }

    /// Tells a stream to try the action again with the next byte. It must then end at once.
    pub(crate) fn leave_undecided(&self) {
        if let Some(window) = self.window {
            window.demand.note(Demand::UNDECIDED);
        }
    }

    /// Moves as far as a stream's buffer allows even when the result will be discarded, or a
    /// callback that bumps in a loop would never return.
    #[inline]
    pub(crate) fn bump_into(&mut self, window: Window<'s, T::Source>, end: usize) {
        let buffer = window.buffer;
        let (len, fits) = (buffer.raw().len(), buffer.can_split_at(end));
        // A bump into a character may rest on cut-off text, so only the whole input can condemn it.
        window.want(if fits || end > len { end } else { Demand::ALL });
        self.token.end = if fits { end } else { len };
        self.source = self.scanner.quick(&buffer[0..self.token.end]);
    }
}
