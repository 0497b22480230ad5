//! Peeking and backtracking for hand-written parsers, without allocation.
//!
//! The lexer runs at most one token ahead, so `peek` copies nothing. To see further, a clone of
//! the lexer reads ahead and is kept for as long as it is asked to move forward.

mod ahead;
mod modes;
pub(crate) mod unexpected;

use core::borrow::Borrow;
use core::fmt;
use core::iter::FusedIterator;
use core::ptr;

use ahead::BeforePeek;

use crate::lexeme::Span;
use crate::lexer::moves::checked_length;
use crate::lexer::token::Item;
use crate::location::LocationCache;
use crate::raw::Text;
use crate::scan::Engine;
use crate::{Explanation, Lexable, Lexer, Location, Unexpected};

/// A lexer with look-ahead and checkpoints, made by [`Lexer::cursor`].
///
/// ```
/// use lexgen_runtime::Lexer;
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// enum Token {
///     #[token("-")]
///     Minus,
///     #[regex("[0-9]+")]
///     Int(u32),
/// }
///
/// let mut cursor = Token::lexer("-7").cursor();
/// let start = cursor.checkpoint();
/// assert_eq!(cursor.peek_nth(1), Some(&Ok(Token::Int(7))));
/// assert!(cursor.eat(Token::Minus));
/// let error = cursor.expect(Token::Minus).unwrap_err();
/// assert_eq!(error.to_string(), "1:2: expected Minus, found Int(7)");
/// cursor.rewind(start);
/// assert_eq!(cursor.next(), Some(Ok(Token::Minus)));
/// ```
pub struct Cursor<'s, T: Lexable<'s>> {
    lexer: Lexer<'s, T>,
    /// The lexer's current item, if it has only been peeked at.
    peeked: Option<Option<Item<'s, T>>>,
    before_peek: BeforePeek<<T::__Engine as Engine>::Modes>,
    /// The token consumed last, within `text`.
    current: Span,
    /// The lexer's source, unless a callback has put another there since.
    text: &'s T::Source,
    location: LocationCache,
    lookahead: Option<Lookahead<'s, T>>,
    /// Whether there may be a lookahead or a new source, so that `next` tests one flag for both.
    needs_upkeep: bool,
}

struct Lookahead<'s, T: Lexable<'s>> {
    lexer: Lexer<'s, T>,
    item: Option<Item<'s, T>>,
    /// `item` is what `peek_nth(distance)` gives.
    distance: usize,
}

/// A place that [`Cursor::rewind`] can return to.
pub struct Checkpoint<'s, T: Lexable<'s>>(Cursor<'s, T>);

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// A cursor over the remaining tokens, for a parser that peeks and backtracks.
    #[inline]
    pub fn cursor(self) -> Cursor<'s, T> {
        Cursor::new(self)
    }
}

impl<'s, T: Lexable<'s>> Cursor<'s, T> {
    fn new(mut lexer: Lexer<'s, T>) -> Self {
        Self {
            current: lexer.token.start..lexer.token.end,
            location: LocationCache::new(lexer.location.get()),
            text: lexer.source.text(),
            lexer,
            peeked: None,
            before_peek: BeforePeek::new(),
            lookahead: None,
            needs_upkeep: false,
        }
    }

    /// The next item, without consuming it.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.peeked.is_none() {
            self.read_ahead();
        }
        self.peeked.as_ref()?.as_ref()
    }

    /// Makes the lexer's token the one consumed last.
    #[inline(always)]
    fn follow_lexer(&mut self) {
        self.current = self.lexer.token.start..self.lexer.token.end;
        if self.needs_upkeep {
            self.upkeep();
        }
    }

    /// Follows a change of source, and notes that the lookahead is one token nearer.
    #[inline(never)]
    fn upkeep(&mut self) {
        if !ptr::eq(self.text, self.lexer.source.text()) {
            self.text = self.lexer.source.text();
            self.location = LocationCache::new(self.lexer.location.get());
        }
        match &mut self.lookahead {
            Some(lookahead) if lookahead.distance > 1 => lookahead.distance -= 1,
            _ => (self.lookahead, self.needs_upkeep) = (None, false),
        }
    }

    /// The item `n` places after the next; `peek_nth(0)` is [`Self::peek`].
    ///
    /// Items beyond the next are read with a clone of the extras, and read again when they are
    /// consumed. Asking for ever later items takes linear time in all.
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        if n == 0 || self.peek().is_none() {
            return self.peek();
        }
        self.lookahead.take_if(|lookahead| lookahead.distance > n);
        self.needs_upkeep = true;
        let lookahead = self.lookahead.get_or_insert_with(|| Lookahead {
            lexer: self.lexer.clone(),
            item: None,
            distance: 0,
        });
        while lookahead.distance < n && (lookahead.distance == 0 || lookahead.item.is_some()) {
            (lookahead.item, lookahead.distance) = (lookahead.lexer.next(), lookahead.distance + 1);
        }
        lookahead.item.as_ref().filter(|_| lookahead.distance == n)
    }

    /// The span of the next item, or the empty range at the end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.lexer.span()
    }

    /// Consumes the next token if it equals `token`, and tells whether it did.
    #[inline]
    pub fn eat(&mut self, token: impl Borrow<T>) -> bool
    where
        T: PartialEq,
    {
        let found = matches!(self.peek(), Some(Ok(next)) if next == token.borrow());
        if found {
            self.next();
        }
        found
    }

    /// Consumes the next token if it equals `token`, and returns its span.
    ///
    /// # Errors
    /// What was expected and what was found. Nothing is consumed then.
    #[inline]
    pub fn expect(&mut self, token: T) -> Result<Span, Unexpected<T, T::Error>>
    where
        T: PartialEq + Clone,
        T::Error: Clone,
    {
        if self.eat(&token) {
            return Ok(self.span());
        }
        let found = self.peek().cloned();
        Err(Unexpected::new(token, found, self.peek_span(), self.lexer.location()))
    }

    /// The span of the item consumed last. Peeking does not change it.
    #[inline]
    pub fn span(&self) -> Span {
        self.lexer.token.base.wrapping_add(self.current.start)
            ..self.lexer.token.base.wrapping_add(self.current.end)
    }

    /// The text of the item consumed last.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.text.between(self.current.start, self.current.end)
    }

    /// The line and column at which the item consumed last starts.
    pub fn location(&self) -> Location {
        let passes_mark = self.lexer.scanner.engine.passes_mark();
        let text = if self.lexer.refill.is_some() { self.lexer.at_hand() } else { self.text };
        self.location.locate(text, self.current.start, passes_mark)
    }

    /// Describes the latest error that has been consumed or peeked at, as [`Lexer::explain`] does.
    #[inline]
    pub fn explain(&self) -> Explanation<'_> {
        self.lexer.explain()
    }

    /// Keeps the first `len` bytes of the item consumed last, as [`Lexer::truncate`] does. An item that
    /// has been peeked at is forgotten, as by [`Self::seek`].
    ///
    /// # Panics
    /// If the item is shorter, or that would split a character. The cursor is then unchanged.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        self.return_to(self.current.start..self.current.start + checked_length(self.slice(), len));
        self.follow_lexer();
    }

    /// Makes `kept`, in the text of the item consumed last, the lexer's token, and forgets any peek.
    fn return_to(&mut self, kept: Span) {
        let lexer = &mut self.lexer;
        if self.peeked.is_some() {
            let BeforePeek { prefix, finished, .. } = self.before_peek;
            (lexer.prefix, lexer.finished, lexer.stalls) = (prefix, finished, None);
        }
        if lexer.refill.is_none() && !ptr::eq(self.text, lexer.source.text()) {
            lexer.scanner.forget();
            lexer.source = lexer.scanner.windowed(self.text);
            lexer.location = LocationCache::new(self.location.get());
        }
        lexer.finished &= kept.end == self.text.raw().len();
        lexer.token.start = kept.start;
        lexer.set_end(kept.end);
        self.forget_peek();
    }

    /// Makes the next item start at `offset`, as [`Lexer::seek`] does.
    ///
    /// An item that has been peeked at is forgotten. Its change of mode is undone, unless you have
    /// changed the mode since. What its callback did to the extras stays.
    ///
    /// # Panics
    /// If `offset` is past the end of the input or inside a character. The cursor is then unchanged.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        self.lexer.seek(offset);
        self.forget_peek();
        self.follow_lexer();
    }

    /// The lexer, for its extras, mode and source. After a peek it is one item ahead of the cursor.
    pub fn lexer(&self) -> &Lexer<'s, T> {
        &self.lexer
    }

    /// The lexer, to change its extras or mode. That does not affect an item already peeked at, as
    /// [`Self::switch_mode`] does.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        // The end is no item, and the lexer may be moved away from it.
        self.peeked.take_if(|item| item.is_none());
        (self.lookahead, self.needs_upkeep) = (None, true);
        &mut self.lexer
    }

    /// Records the position, the modes and the extras.
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        Self: Clone,
    {
        // Counting now keeps a rewind from counting the same lines again.
        self.location();
        Checkpoint(self.clone())
    }

    /// Returns to `checkpoint`, with the modes and extras that held there.
    ///
    /// What the lexer has learnt about the text since is forgotten too. So trying a rule that reads
    /// to the end in vain at every token, only to rewind and use another mode, takes quadratic time.
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        *self = checkpoint.0;
    }
}

impl<'s, T: Lexable<'s>> Iterator for Cursor<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        self.follow_lexer();
        self.peeked.take().flatten()
    }
}

impl<'s, T: Lexable<'s>> FusedIterator for Cursor<'s, T> {}

impl<'s, T: Lexable<'s, Extras: Clone, Error: Clone> + Clone> Clone for Cursor<'s, T> {
    fn clone(&self) -> Self {
        // Otherwise each clone in which `expect` fails would count the same lines again.
        self.lexer.location();
        Self {
            lexer: self.lexer.clone(),
            peeked: self.peeked.clone(),
            before_peek: self.before_peek.clone(),
            text: self.text,
            current: self.current.clone(),
            location: self.location.copy(|| self.location()),
            lookahead: None,
            needs_upkeep: self.needs_upkeep,
        }
    }
}

impl<'s, T: Lexable<'s, Extras: Clone, Error: Clone> + Clone> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexable<'s>> fmt::Debug for Cursor<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("span", &self.span()).finish_non_exhaustive()
    }
}

impl<'s, T: Lexable<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Checkpoint").field(&self.0).finish()
    }
}
