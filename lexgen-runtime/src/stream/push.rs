//! The stream without I/O: it owns the buffer, and lends a lexer over it to each action.

use core::fmt;
use core::ops::Range;

use super::matcher::Matcher;
use super::{Buffer, Lent, StreamError, Streamable};

use crate::location::Landmark;
use crate::scan::{END, Ending, Engine, Lexeme, NO_MATCH, SKIP, Scanner};
use crate::source::{BYTE_ORDER_MARK, Text, char_len};
use crate::window::{Demand, Window};
use crate::{ErrorKind, Lexable, Lexer, Location};

const DEFAULT_LIMIT: usize = 64 << 20;
/// Assertions see one character before a position.
const LOOK_BEHIND: usize = 4;

// Actions that only a stream has.
const INVALID: u32 = u32::MAX;
const PENDING: u32 = u32::MAX - 1;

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

/// All that changes while tokens borrow from the buffer.
struct State<T: Streamable> {
    matcher: Matcher<T::Engine>,
    /// The offset of the buffer in the input.
    base: u64,
    /// The current token, within the buffer.
    start: usize,
    end: usize,
    /// How much of the buffer can be scanned: all, or up to an invalid sequence.
    visible: usize,
    landmark: core::cell::Cell<Landmark>,
    /// `None` only while a callback has them, or after one panicked.
    extras: Option<T::Extras>,
    limit: usize,
    is_fed_whole: bool,
    has_reported_end: bool,
    /// What must be dealt with before the next scan.
    obstacle: Option<Obstacle>,
}

#[derive(Clone, Copy)]
enum Obstacle {
    /// It is not yet known whether the input starts with a byte-order mark.
    Mark,
    /// An invalid sequence has been reported, and the text after it is not visible yet.
    Barrier,
    /// This action wants the rest of the input.
    Waiting(Lexeme),
    Failed(u64),
}

type Step<'a, T> = Result<Next<Lent<'a, T>>, StreamError>;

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
        let mut scanner = Scanner::new(T::Token::engine(&extras));
        scanner.budget.ending = Ending::Open;
        let state = State {
            matcher: Matcher::new(scanner),
            base: 0,
            start: 0,
            end: 0,
            visible: 0,
            landmark: Landmark::origin(0).into(),
            extras: Some(extras),
            limit: DEFAULT_LIMIT,
            is_fed_whole: false,
            has_reported_end: false,
            obstacle: Some(Obstacle::Mark),
        };
        Self { buffer: Default::default(), demand: Demand::default(), state }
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
        if self.state.obstacle.is_some()
            && let Some(stop) = self.clear_obstacle()
        {
            return stop.map(|()| Next::NeedMore);
        }
        self.state.next(self.buffer.text(), &self.demand)
    }

    /// The text of the token given last, until the next call that changes the stream. For invalid
    /// UTF-8 it is a stand-in of the same length.
    pub fn slice(&self) -> &T::Source {
        &self.buffer.text()[self.state.start..self.state.end]
    }

    /// The line and column at which the token given last starts.
    pub fn location(&self) -> Location {
        self.locate(self.state.start).location
    }

    /// The callbacks' state.
    ///
    /// # Panics
    /// If a callback has panicked.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.state.extras.as_mut().expect("a callback panicked while it held the extras")
    }

    fn locate(&self, offset: usize) -> Landmark {
        let landmark = self.state.landmark.get().advanced(
            self.buffer.text().raw(),
            offset,
            T::Source::IS_UTF8,
        );
        self.state.landmark.set(landmark);
        landmark
    }

    /// Drops used text once that is at least half, so each byte is moved a bounded number of times.
    fn compact(&mut self) {
        let text = self.buffer.text();
        let needed =
            self.state.start.min(self.state.matcher.needs_from()).saturating_sub(LOOK_BEHIND);
        let used = (0..=needed).rfind(|&offset| text.can_split_at(offset)).unwrap_or(0);
        if used == 0 || used < text.raw().len() / 2 || self.state.obstacle.is_some() {
            return;
        }
        let landmark = self.locate(used);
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
    }

    /// `None` if lexing can go on, else whether more input may help.
    #[cold]
    fn clear_obstacle(&mut self) -> Option<Result<(), StreamError>> {
        let (state, input) = (&mut self.state, self.buffer.text().raw());
        match state.obstacle? {
            Obstacle::Mark
                if input.len() < 3 && BYTE_ORDER_MARK.starts_with(input) && !state.is_fed_whole =>
            {
                return Some(Ok(()));
            }
            Obstacle::Mark
                if input.starts_with(BYTE_ORDER_MARK)
                    && state.matcher.scanner.engine.options().skip_bom =>
            {
                (state.start, state.end) = (BYTE_ORDER_MARK.len(), BYTE_ORDER_MARK.len());
                state.landmark.set(Landmark::origin(state.end));
            }
            Obstacle::Mark => {}
            Obstacle::Barrier => {
                // What the guard knew held only for the text before the barrier.
                state.matcher.scanner.forget();
                self.buffer.pass_barrier();
                self.reveal();
            }
            Obstacle::Waiting(_) if state.is_fed_whole => return None,
            Obstacle::Waiting(_) => return Some(state.check_limit(input)),
            Obstacle::Failed(offset) => return Some(Err(StreamError::CutOff { offset })),
        }
        self.state.obstacle = None;
        None
    }
}

impl<T: Streamable> State<T> {
    #[inline(always)]
    fn next<'a>(&mut self, text: &'a T::Source, demand: &'a Demand) -> Step<'a, T> {
        let input = &text.raw()[..self.visible];
        let mut asks_pending = T::Token::HAS_PENDING;
        loop {
            let mut lexeme = if let Some(Obstacle::Waiting(lexeme)) = self.obstacle {
                self.obstacle = None;
                lexeme
            } else if asks_pending {
                Lexeme { action: PENDING, start: self.end, end: self.end }
            } else {
                self.matcher.guess(input, self.end)
            };
            if lexeme.action >= SKIP || lexeme.end == input.len() {
                match self.confirm(lexeme, text.raw()) {
                    Some(certain) => lexeme = certain,
                    None => return self.check_limit(text.raw()).map(|()| Next::NeedMore),
                }
            }
            (self.start, self.end) = (lexeme.start, lexeme.end);
            if lexeme.action < T::Token::UNITS
                && let Some(token) = T::Token::unit(lexeme.action)
            {
                return Ok(Next::Token(Ok(token), self.span()));
            }
            asks_pending = T::Token::HAS_PENDING && lexeme.action != PENDING;
            if lexeme.action != SKIP
                && let Some(step) = self.perform(lexeme, text, demand)
            {
                return step;
            }
        }
    }

    /// `None` asks for more input.
    #[cold]
    fn confirm(&mut self, guess: Lexeme, buffer: &[u8]) -> Option<Lexeme> {
        let confirmed = self.matcher.confirm(guess, &buffer[..self.visible], self.end);
        let mut lexeme = confirmed.map_err(|used| (self.start, self.end) = (used, used)).ok()?;
        if lexeme.action == END && self.visible < buffer.len() {
            lexeme = Lexeme {
                action: INVALID,
                start: self.visible,
                end: self.visible + char_len(buffer[self.visible]),
            };
        }
        Some(lexeme)
    }

    /// Performs the action with a lexer of its own. `None` means that it skipped.
    #[inline(always)]
    fn perform<'a>(
        &mut self,
        lexeme: Lexeme,
        buffer: &'a T::Source,
        demand: &'a Demand,
    ) -> Option<Step<'a, T>> {
        let scanner = &mut self.matcher.scanner;
        let is_complete = scanner.budget.ending == Ending::Final;
        let Some(extras) = self.extras.take() else { return Some(self.fail()) };
        let backup = T::copy_extras(&extras);
        let source = if is_complete { buffer } else { &buffer[0..lexeme.end] };
        let mut own = Scanner::new(scanner.engine.clone());
        own.modes.clone_from(&scanner.modes);
        let mut lex = Lexer::<T::Token<'a>>::at(
            source,
            lexeme.start..lexeme.end,
            self.landmark.get(),
            own,
            extras,
        );
        (lex.base, lex.finished) = (self.base as usize, self.has_reported_end);
        lex.window = Some(Window { buffer, is_complete, demand });

        let item = if lexeme.action < SKIP {
            T::Token::act(&mut lex, lexeme.action)
        } else {
            special(&mut lex, lexeme.action)
        };
        if demand.take() {
            // A barrier would stay in the way, as the text after it is only lexed once it is passed.
            let can_retry = backup.is_some() && scanner.budget.ending == Ending::Open;
            self.extras = backup.or(Some(lex.extras));
            if !can_retry {
                return Some(self.fail());
            }
            self.obstacle = Some(Obstacle::Waiting(lexeme));
            return Some(self.check_limit(buffer.raw()).map(|()| Next::NeedMore));
        }
        (self.start, self.end, self.has_reported_end) = (lex.start, lex.end, lex.finished);
        self.landmark.set(lex.landmark.get());
        (scanner.modes, self.extras) = (lex.scanner.modes, Some(lex.extras));
        match item {
            Some(item) => {
                if lexeme.action == INVALID {
                    self.obstacle = Some(Obstacle::Barrier);
                }
                Some(Ok(Next::Token(item, self.span())))
            }
            None => (lexeme.action == END).then_some(Ok(Next::End)),
        }
    }

    #[inline(always)]
    fn span(&self) -> Range<u64> {
        self.base + self.start as u64..self.base + self.end as u64
    }

    fn check_limit(&self, buffer: &[u8]) -> Result<(), StreamError> {
        if buffer.len() - self.start <= self.limit {
            return Ok(());
        }
        Err(StreamError::TooLong { offset: self.span().start, limit: self.limit })
    }

    #[cold]
    fn fail<X>(&mut self) -> Result<X, StreamError> {
        let offset = self.span().start;
        self.obstacle = Some(Obstacle::Failed(offset));
        Err(StreamError::CutOff { offset })
    }
}

#[inline]
fn special<'a, T: Lexable<'a>>(
    lex: &mut Lexer<'a, T>,
    action: u32,
) -> Option<crate::token::Item<'a, T>> {
    match action {
        PENDING => lex.take_pending(),
        NO_MATCH => Some(Err(lex.no_match())),
        INVALID => Some(Err(lex.fail(ErrorKind::InvalidUtf8))),
        _ => lex.reach_end(),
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
