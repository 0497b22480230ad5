//! The stream without I/O: it owns the buffer, and keeps that small.

use core::fmt;
use core::ops::Range;

use super::buffer::Buffer;
use super::demand::SharedBuffer;
use super::machine::Machine;
use super::machine::phase::Phase;
use super::{Lent, StreamError, Streamable};
use crate::explain::Explainer;
use crate::explain::failure::Failure;
use crate::lexer::moves::checked_length;
use crate::lexer::token::Rules;
use crate::location::Counted;
use crate::raw::Text;
use crate::scan::Engine;
use crate::util::steps;
use crate::{Explanation, Location};

/// Assertions see one character before a position.
const LOOK_BEHIND: usize = 4;

/// What a [`PushLexer`] has to give.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Next<I> {
    /// A token or lexical error, with its offsets in the whole input.
    Token(I, Range<u64>),
    /// Nothing is certain until more is fed, or the input is finished.
    NeedMore,
    /// The input is finished, and all its tokens have been given.
    End,
}

/// A lexer that is handed its input piece by piece.
///
/// ```
/// use lexgen_runtime::Lexer;
/// use lexgen_runtime::stream::{Next, PushLexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = PushLexer::<Token>::new();
/// stream.feed(b"one tw");
/// assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Token::Word("one")), 0..3)));
/// assert_eq!(stream.next_token(), Ok(Next::NeedMore));
/// stream.feed(b"o");
/// stream.finish();
/// assert_eq!(stream.next_token(), Ok(Next::Token(Ok(Token::Word("two")), 4..7)));
/// assert_eq!(stream.next_token(), Ok(Next::End));
/// ```
pub struct PushLexer<T: Streamable> {
    shared: SharedBuffer,
    pub(super) machine: Machine<T>,
}

impl<T: Streamable> PushLexer<T> {
    /// A stream that has been fed nothing.
    #[must_use]
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// As [`Self::new`], with these `extras`.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self::over(Buffer::default(), Machine::new(extras))
    }

    fn over(buffer: Buffer, machine: Machine<T>) -> Self {
        let passes_mark = machine.scanner.engine.passes_mark();
        Self { shared: SharedBuffer::new(buffer, T::__CAN_UNWIND, passes_mark), machine }
    }

    /// Sets how many bytes may be pending for one token; the default is 64 MiB.
    pub fn set_limit(&mut self, bytes: usize) {
        self.machine.limit = bytes;
    }

    /// Adds `bytes` to the input. They may end inside a character.
    ///
    /// # Panics
    /// After [`Self::finish`].
    pub fn feed(&mut self, bytes: &[u8]) {
        assert!(!self.machine.is_finished, "cannot feed a stream after `finish`");
        self.compact();
        self.shared.buffer.push::<T::Source>(bytes, &mut self.machine.barriers);
        self.machine.reveal(self.text().raw().len());
    }

    /// Says that the input has ended.
    pub fn finish(&mut self) {
        self.machine.is_finished = true;
        self.shared.buffer.finish(&mut self.machine.barriers);
        self.machine.reveal(self.text().raw().len());
    }

    /// The next token, if it is certain. It may borrow from the stream.
    ///
    /// # Errors
    /// If too much is pending, or a callback needs text that the stream does not hold.
    #[inline]
    pub fn next_token(&mut self) -> Result<Next<Lent<'_, T>>, StreamError> {
        match self.machine.next(&self.shared) {
            Some(item) => Ok(Next::Token(item, self.machine.span())),
            None => {
                let has_ended = self.machine.halt(self.shared.buffer.text::<T::Source>().raw())?;
                Ok(if has_ended { Next::End } else { Next::NeedMore })
            }
        }
    }

    fn text(&self) -> &T::Source {
        self.shared.buffer.text()
    }

    /// The next item. After `None`, [`Self::halt`] says why.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(super) fn next_item(&mut self) -> Option<(Lent<'_, T>, Range<u64>)> {
        Some((self.machine.next(&self.shared)?, self.machine.span()))
    }

    #[cfg(feature = "std")]
    pub(super) fn halt(&self) -> Result<bool, StreamError> {
        self.machine.halt(self.text().raw())
    }

    /// The text of the token given last, until the next call that changes the stream. For invalid
    /// UTF-8 it is a stand-in of the same length.
    pub fn slice(&self) -> &T::Source {
        &self.text()[self.machine.start..self.machine.end]
    }

    /// The line and column at which the token given last starts.
    pub fn location(&self) -> Location {
        let Machine { location, start, scanner, .. } = &self.machine;
        let (text, passes_mark) = (self.text(), scanner.engine.passes_mark());
        location.locate_beyond(text, self.machine.prefix.before(*start), *start, passes_mark)
    }

    /// Describes the latest error, as [`Lexer::explain`](crate::Lexer::explain) does. Call it before the
    /// stream gets more input, as it may then forget that error.
    pub fn explain(&self) -> Explanation<'_> {
        self.explain_with(T::Token::__explainer())
    }

    pub(crate) fn explain_with<'a>(&'a self, explainer: Option<Explainer<'a>>) -> Explanation<'a> {
        let (machine, text) = (&self.machine, self.text());
        let known = Counted { offset: machine.start, location: self.location() };
        let scene = machine.scene(text, self.shared.anchors(text.raw()), known);
        Explanation::new(machine.failure.as_ref().map(Failure::borrowed), &scene, explainer)
    }

    /// Keeps the first `len` bytes of the token given last. The rest is lexed again.
    ///
    /// # Panics
    /// If the token is shorter or is invalid UTF-8, if that would split a character, or if a callback
    /// is waiting for text. The stream is then unchanged.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let end = self.machine.start + checked_length(self.slice(), len);
        let machine = &mut self.machine;
        assert!(
            !matches!(machine.phase, Phase::Waiting(_)),
            "cannot truncate a token that has not been given"
        );
        assert!(end >= machine.floor, "cannot give invalid UTF-8 back to a stream");
        if end < core::mem::replace(&mut machine.end, end)
            && !matches!(machine.phase, Phase::CutOff)
        {
            machine.phase = machine.after_match();
        }
    }

    /// The callbacks' state.
    ///
    /// # Panics
    /// If a callback has panicked.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.machine.extras.as_mut().expect("a callback panicked while it held the extras")
    }

    /// For tests: the bytes read past tokens' ends, and those of tokens that were still cut off.
    #[cfg(feature = "__steps")]
    #[doc(hidden)]
    pub fn __overrun(&self) -> u64 {
        self.machine.scanner.budget.spent() + self.machine.read_unfinished
    }

    /// Drops used text once that is at least half, so each byte is moved a bounded number of times.
    fn compact(&mut self) {
        let (text, used) = (self.shared.buffer.text::<T::Source>(), self.used());
        if used > 0 && used >= text.raw().len() / 2 {
            steps::count(text.raw().len() - used);
            let anchors = self.shared.anchors(text.raw());
            self.shared.anchors = Some(self.machine.leave_behind(text, anchors, used));
            self.shared.buffer.discard::<T::Source>(used);
        }
    }

    /// How many bytes at the start of the buffer are no longer needed.
    fn used(&self) -> usize {
        let needed = self.machine.needs_from().saturating_sub(LOOK_BEHIND);
        (0..=needed).rfind(|&offset| self.text().can_split_at(offset)).unwrap_or(0)
    }
}

/// A clone has the text that is still pending, the modes and the extras, and goes on by itself. An
/// editor can keep one for each line.
impl<T: Streamable<Extras: Clone>> Clone for PushLexer<T> {
    fn clone(&self) -> Self {
        let location = self.machine.location.copy(|| self.location());
        let (mut machine, used) = (self.machine.clone_with(location), self.used());
        let anchors =
            machine.leave_behind(self.text(), self.shared.anchors(self.text().raw()), used);
        machine.reveal(self.text().raw().len() - used);
        let mut clone = Self::over(self.shared.buffer.after::<T::Source>(used), machine);
        clone.shared.anchors = if used > 0 { Some(anchors) } else { self.shared.anchors };
        clone
    }
}

impl<T: Streamable<Extras: Default>> Default for PushLexer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> fmt::Debug for PushLexer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushLexer").field("span", &self.machine.span()).finish_non_exhaustive()
    }
}
