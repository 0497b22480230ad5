//! The stream without I/O: it owns the buffer, and keeps that small.

use core::fmt;
use core::ops::Range;

use super::state::{Obstacle, State};
use super::{Buffer, Lent, StreamError, Streamable};
use crate::Location;
use crate::location::Landmark;
use crate::scan::{Ending, Engine};
use crate::text::{BYTE_ORDER_MARK, Text};
use crate::window::Demand;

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
    buffer: <T::Source as Text>::Buffer,
    demand: Demand,
    state: State<T>,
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
        Self { buffer: Default::default(), demand: Demand::default(), state: State::new(extras) }
    }

    /// Sets how many bytes may be pending for one token; the default is 64 MiB.
    pub fn set_limit(&mut self, bytes: usize) {
        self.state.limit = bytes;
    }

    /// Adds `bytes` to the input. They may end inside a character.
    ///
    /// # Panics
    /// After [`Self::finish`].
    pub fn feed(&mut self, bytes: &[u8]) {
        assert!(!self.state.is_fed_whole, "cannot feed a stream after `finish`");
        self.compact();
        self.buffer.push(bytes);
        self.reveal();
    }

    /// Says that the input has ended.
    pub fn finish(&mut self) {
        self.state.is_fed_whole = true;
        self.buffer.finish();
        self.reveal();
    }

    /// The next token, if it is certain. It may borrow from the stream.
    ///
    /// # Errors
    /// If too much is pending, or a callback needs text that the stream does not hold.
    #[inline]
    pub fn next_token(&mut self) -> Result<Next<Lent<'_, T>>, StreamError> {
        let is_clear = self.is_clear();
        let text = self.buffer.text();
        match if is_clear { self.state.next(text, &self.demand) } else { None } {
            Some(item) => Ok(Next::Token(item, self.state.span())),
            None => Ok(if self.state.halt(text.raw())? { Next::End } else { Next::NeedMore }),
        }
    }

    /// The next item. After `None`, [`Self::halt`] says why.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(super) fn next_item(&mut self) -> Option<(Lent<'_, T>, Range<u64>)> {
        self.is_clear().then_some(())?;
        Some((self.state.next(self.buffer.text(), &self.demand)?, self.state.span()))
    }

    #[cfg(feature = "std")]
    pub(super) fn halt(&self) -> Result<bool, StreamError> {
        self.state.halt(self.buffer.text().raw())
    }

    /// The text of the token given last, until the next call that changes the stream. For invalid
    /// UTF-8 it is a stand-in of the same length.
    pub fn slice(&self) -> &T::Source {
        &self.buffer.text()[self.state.start..self.state.end]
    }

    /// The line and column at which the token given last starts.
    pub fn location(&self) -> Location {
        Landmark::locate(&self.state.landmark, self.buffer.text(), self.state.start)
    }

    /// The callbacks' state.
    ///
    /// # Panics
    /// If a callback has panicked.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.state.extras.as_mut().expect("a callback panicked while it held the extras")
    }

    /// For tests: the bytes read past tokens' ends, and those of tokens that were still cut off.
    #[doc(hidden)]
    pub fn __overrun(&self) -> u64 {
        self.state.matcher.scanner.budget.spent() + self.state.matcher.read_unfinished
    }

    /// Drops used text once that is at least half, so each byte is moved a bounded number of times.
    fn compact(&mut self) {
        let text = self.buffer.text();
        let needed =
            self.state.start.min(self.state.matcher.needs_from()).saturating_sub(LOOK_BEHIND);
        let used = (0..=needed).rfind(|&offset| text.can_split_at(offset)).unwrap_or(0);
        // A callback that waits for the whole input may want its start too.
        let wants_all =
            matches!(self.state.obstacle, Some(Obstacle::Waiting { len: Demand::ALL, .. }));
        if used == 0 || used < text.raw().len() / 2 || wants_all {
            return;
        }
        Landmark::locate(&self.state.landmark, text, used);
        let landmark = self.state.landmark.get();
        self.buffer.discard(used);
        let state = &mut self.state;
        state.landmark.set(Landmark { offset: landmark.offset - used, ..landmark });
        (state.base, state.start, state.end) =
            (state.base + used as u64, state.start - used, state.end - used);
        state.matcher.shift(used);
    }

    fn reveal(&mut self) {
        let state = &mut self.state;
        (state.visible, state.matcher.scanner.budget.ending) = match self.buffer.barrier() {
            Some(barrier) => (barrier, Ending::Barrier),
            None if state.is_fed_whole => (self.buffer.text().raw().len(), Ending::Final),
            None => (self.buffer.text().raw().len(), Ending::Open),
        };
        state.review_shortcuts();
    }

    /// Whether lexing can go on.
    #[inline(always)]
    fn is_clear(&mut self) -> bool {
        self.state.is_quick() || self.state.obstacle.is_none_or(|obstacle| self.clear(obstacle))
    }

    #[cold]
    fn clear(&mut self, obstacle: Obstacle) -> bool {
        let (state, input) = (&mut self.state, self.buffer.text().raw());
        let scanner = &mut state.matcher.scanner;
        match obstacle {
            Obstacle::Mark
                if input.len() < BYTE_ORDER_MARK.len()
                    && BYTE_ORDER_MARK.starts_with(input)
                    && !state.is_fed_whole =>
            {
                return false;
            }
            Obstacle::Mark
                if input.starts_with(BYTE_ORDER_MARK) && scanner.engine.options().skip_bom =>
            {
                (state.start, state.end) = (BYTE_ORDER_MARK.len(), BYTE_ORDER_MARK.len());
                state.landmark.set(Landmark::origin(state.end));
            }
            Obstacle::Mark => {}
            Obstacle::Barrier => {
                // What the guard knew held only for the text before the barrier.
                scanner.forget();
                self.buffer.pass_barrier();
            }
            Obstacle::Waiting { len, .. } => {
                return scanner.budget.ending != Ending::Open || input.len() - state.start >= len;
            }
            Obstacle::CutOff => return false,
        }
        self.state.obstacle = None;
        self.reveal();
        true
    }
}

impl<T: Streamable<Extras: Default>> Default for PushLexer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> fmt::Debug for PushLexer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushLexer").field("span", &self.state.span()).finish_non_exhaustive()
    }
}
