//! The iterator that users hold: it asks the scanner for matches, and performs their actions.

use core::cell::Cell;
use core::fmt;
use core::iter::FusedIterator;

use crate::__private::cold;
use crate::location::{Landmark, Location};
use crate::modes::Modes;
use crate::raw::Quick;
use crate::scan::{DEFER, END, Engine, Lexeme, NO_MATCH, Parked, Scanner};
use crate::source::{BYTE_ORDER_MARK, Text, char_len};
use crate::token::Item;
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
    quick: Quick<'s>,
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

    /// Moves as far as a stream's buffer allows even when the result will be discarded, or a
    /// callback that bumps in a loop would never return.
    #[inline]
    fn bump_into(&mut self, window: Window<'s, T::Source>, end: usize) {
        let buffer = window.buffer;
        let (len, fits) = (buffer.raw().len(), buffer.can_split_at(end));
        // A bump into a character may rest on cut-off text, so only the whole input can condemn it.
        window.want(if fits || end > len { end } else { Demand::ALL });
        self.end = if fits { end } else { len };
        self.source = &buffer[0..self.end];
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

    #[inline]
    pub(crate) fn is_complete(&self) -> bool {
        self.window.is_none_or(|window| window.is_complete)
    }

    /// The source, or in a stream the whole buffer.
    #[inline]
    pub(crate) fn at_hand(&self) -> &'s T::Source {
        self.window.map_or(self.source, |window| window.buffer)
    }

    /// As [`Self::at_hand`], for a caller that takes it to reach the end of the input.
    #[inline]
    pub(crate) fn demand_rest(&self) -> &'s T::Source {
        if let Some(window) = self.window.filter(|window| !window.is_complete) {
            window.want(Demand::ALL);
        }
        self.at_hand()
    }

    /// Tells a stream that the result depends on the next byte to come.
    pub(crate) fn demand_more(&self) {
        if let Some(window) = self.window {
            window.want(window.buffer.raw().len() + 1);
        }
    }

    /// The user's error for the current span.
    #[inline]
    pub(crate) fn fail(&mut self, mut kind: ErrorKind) -> T::Error {
        // The default error cannot hold a callback's own, so that of `pop_mode()?` is made again.
        if kind == ErrorKind::Rejected {
            kind = self.scanner.modes.fault_at(self.span().start).unwrap_or(kind);
        }
        self.error_kind = kind;
        T::error(self, kind)
    }

    /// A token of `#[lexer(pending = …)]`, which has an empty span.
    #[inline(always)]
    pub(crate) fn take_pending(&mut self) -> Option<Item<'s, T>> {
        if !T::HAS_PENDING || self.finished {
            return None;
        }
        self.start = self.end;
        T::pending(self)
    }

    #[inline(always)]
    pub(crate) fn shortcut(&self) -> Lexeme {
        self.scanner.shortcut(self.quick, self.end)
    }

    /// Makes the next match current, given what the `shortcut` found, and returns its action.
    #[inline(always)]
    pub(crate) fn scan(&mut self, shortcut: Lexeme) -> u32 {
        let mut found = self.scanner.try_plain(self.source.raw(), self.quick, shortcut);
        if found.action == DEFER {
            found = self.scanner.walk_whole(self.source.raw(), found.start);
            self.follow_guard();
        }
        (self.start, self.end) = (found.start, found.end);
        found.action
    }

    /// To be called after anything that may turn the guard on or off.
    #[inline(always)]
    pub(crate) fn follow_guard(&mut self) {
        self.quick = self.scanner.quick(self.source.raw());
    }

    /// Performs an action other than [`END`]. `None` skips the match.
    #[inline(always)]
    pub(crate) fn perform(&mut self, action: u32) -> Option<Item<'s, T>> {
        if action < T::UNITS {
            T::unit(action).map(Ok)
        } else if action == NO_MATCH {
            self.unmatched()
        } else {
            T::act(self, action)
        }
    }

    #[inline(always)]
    fn unmatched(&mut self) -> Option<Item<'s, T>> {
        cold();
        let input = self.source.raw();
        self.end = self.start + if T::Source::IS_UTF8 { char_len(input[self.start]) } else { 1 };
        let Some(fallback) = self.scanner.engine.options().fallback else {
            return Some(Err(self.no_match()));
        };
        self.end = self.scanner.end_of_unmatched(input, self.end);
        self.follow_guard();
        if self.end == input.len() {
            self.demand_rest();
        }
        T::act(self, fallback)
    }

    #[inline(always)]
    pub(crate) fn no_match(&mut self) -> T::Error {
        let is_mark = self.span().start == 0 && self.at_hand().raw().starts_with(BYTE_ORDER_MARK);
        self.fail(if is_mark { ErrorKind::ByteOrderMark } else { ErrorKind::NoMatch })
    }

    /// What is left to give at the end of the input.
    #[inline(always)]
    pub(crate) fn reach_end(&mut self) -> Option<Item<'s, T>> {
        if !self.is_complete() {
            self.demand_rest();
            return None;
        }
        if self.finished {
            return None;
        }
        if let Some(item) = self.take_pending() {
            return Some(item);
        }
        if self.scanner.modes.abandon() {
            return Some(Err(self.fail(ErrorKind::UnclosedMode)));
        }
        self.finished = true;
        T::act(self, self.scanner.engine.options().end?)
    }
}

#[cold]
#[track_caller]
fn bad_bump(bytes: usize, left: usize) -> ! {
    assert!(bytes <= left, "cannot bump by {bytes} bytes: only {left} are left");
    panic!("cannot bump by {bytes} bytes: that is inside a character")
}

impl<'s, T: Lexable<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if T::HAS_PENDING
                && let Some(item) = self.take_pending()
            {
                return Some(item);
            }
            let shortcut = self.shortcut();
            // A way out of its own, which needs no stack frame and whose result the caller need not test.
            if shortcut.action < T::UNITS
                && let Some(token) = T::unit(shortcut.action)
            {
                (self.start, self.end) = (shortcut.start, shortcut.end);
                return Some(Ok(token));
            }
            let action = self.scan(shortcut);
            if action == END {
                return self.reach_end();
            }
            if let Some(item) = self.perform(action) {
                return Some(item);
            }
        }
    }
}

impl<'s, T: Lexable<'s>> FusedIterator for Lexer<'s, T> {}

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
