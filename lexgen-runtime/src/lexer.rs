//! The lexer that users hold. How it moves on is in `advance`.

use core::cell::Cell;
use core::fmt;

use crate::location::{Landmark, Location};

use crate::raw::Quick;
use crate::scan::{Engine, Parked, Scanner};
use crate::text::{BYTE_ORDER_MARK, Text};

use crate::window::{Demand, Window};
use crate::{Cursor, ErrorKind, Lexable, SpannedIter};

/// A range of byte offsets in the input.
pub type Span = core::ops::Range<usize>;

/// An iterator over the tokens of a text, made by `Token::lexer(text)`.
///
/// Tokens, skips and errors tile the input. After an error, lexing goes on.
pub struct Lexer<'s, T: Lexable<'s>> {
    pub(crate) source: &'s T::Source,
    /// `source` as the scanner's shortcuts may see it.
    pub(crate) quick: Quick<'s>,
    /// The current token, within `source`.
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The offset of `source` in the whole input; 0 except in a stream.
    pub(crate) base: usize,
    pub(crate) window: Option<Window<'s, T::Source>>,
    pub(crate) scanner: Scanner<T::Engine>,
    pub(crate) parked: Parked,
    pub(crate) landmark: Cell<Landmark>,
    pub(crate) error_kind: ErrorKind,
    /// Whether the end has been reported.
    pub(crate) finished: bool,
    /// State of your own, shared by the callbacks: `#[lexer(extras = T)]`.
    pub extras: T::Extras,
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with these `extras`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let scanner = Scanner::new(T::engine(&extras));
        let has_mark =
            scanner.engine.options().skip_bom && source.raw().starts_with(BYTE_ORDER_MARK);
        let start = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        Self::at(source, start..start, Landmark::origin(start), scanner, extras)
    }

    #[inline(always)]
    pub(crate) fn at(
        source: &'s T::Source,
        token: Span,
        landmark: Landmark,
        scanner: Scanner<T::Engine>,
        extras: T::Extras,
    ) -> Self {
        Self {
            source,
            quick: scanner.quick(source.raw()),
            start: token.start,
            end: token.end,
            base: 0,
            window: None,
            scanner,
            parked: Parked::default(),
            landmark: Cell::new(landmark),
            error_kind: ErrorKind::NoMatch,
            finished: false,
            extras,
        }
    }

    /// The byte offsets of the current token. After the last, the empty range at the end.
    #[inline(always)]
    pub fn span(&self) -> Span {
        // Only a stream past 4 GiB on a 32-bit target can wrap.
        self.base.wrapping_add(self.start)..self.base.wrapping_add(self.end)
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.source[self.start..self.end]
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        if let Some(window) = self.window.filter(|_| self.base > 0) {
            window.want(Demand::ALL);
        }
        self.demand_rest()
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        let text = self.demand_rest();
        &text[self.end..text.raw().len()]
    }

    /// Whether no input follows the current token.
    ///
    /// In a stream this reads ahead, as [`Self::peek_byte`] does.
    #[inline]
    pub fn is_at_end(&self) -> bool {
        self.peek_byte().is_none()
    }

    /// The byte after the current token. Unlike [`Self::remainder`], it does not make a stream wait
    /// for the whole input.
    #[inline]
    pub fn peek_byte(&self) -> Option<u8> {
        let byte = self.at_hand().raw().get(self.end).copied();
        if let Some(window) = self.window.filter(|window| !window.is_complete) {
            window.want(self.end + usize::from(byte.is_none()));
        }
        byte
    }

    /// The line and column at which the current token starts. Asking for every token of an input
    /// takes linear time in all.
    pub fn location(&self) -> Location {
        Landmark::locate(&self.landmark, self.at_hand(), self.start)
    }

    /// The kind of the latest error, for the callback of `#[lexer(error(T, callback))]`.
    #[inline]
    pub fn error_kind(&self) -> ErrorKind {
        self.error_kind
    }

    /// Extends the current token by `bytes`.
    ///
    /// # Panics
    /// If that would pass the end of the input or split a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        match self.end.checked_add(bytes) {
            Some(end) if self.source.can_split_at(end) => self.end = end,
            _ => match self.window.filter(|window| !window.is_complete) {
                Some(window) => self.bump_into(window, self.end.saturating_add(bytes)),
                None => bad_bump(bytes, self.source.raw().len() - self.end),
            },
        }
    }

    /// An iterator over pairs of token and span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter::new(self)
    }

    /// A cursor over the remaining tokens, for a parser that peeks and backtracks.
    #[inline]
    pub fn cursor(self) -> Cursor<'s, T> {
        Cursor::new(self)
    }

    /// Goes on from here with another token type, in its initial mode.
    pub fn morph<U: Lexable<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`Self::morph`], with new `extras`.
    pub fn morph_with_extras<U: Lexable<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// As [`Self::morph`], with default extras.
    pub fn morph_default_extras<U: Lexable<'s, Source = T::Source, Extras: Default>>(
        self,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// As [`Self::morph`], with extras that `convert` makes from the present ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lexable<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { source, start, end, base, window, scanner, mut parked, landmark, .. } = self;
        let extras = convert(self.extras);
        let scanner = scanner.morph(U::engine(&extras), &mut parked);
        Lexer {
            base,
            window,
            parked,
            ..Lexer::at(source, start..end, landmark.get(), scanner, extras)
        }
    }
}

#[cold]
#[track_caller]
fn bad_bump(bytes: usize, left: usize) -> ! {
    assert!(bytes <= left, "cannot bump by {bytes} bytes: only {left} are left");
    panic!("cannot bump by {bytes} bytes: that is inside a character")
}

impl<'s, T: Lexable<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            parked: self.parked.clone(),
            landmark: self.landmark.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexable<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("extras", &self.extras);
        fields.finish_non_exhaustive()
    }
}
