//! How a lexer moves on: it asks the scanner for a match, and performs that match's action.

use core::iter::FusedIterator;

use crate::__private::cold;
use crate::modes::Modes;
use crate::scan::{DEFER, END, Ending, Engine, Lexeme, NO_MATCH, Unmatched};
use crate::text::{BYTE_ORDER_MARK, Text};
use crate::token::Item;
use crate::{ErrorKind, Lexable, Lexer};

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
            // A way out of its own, whose result the caller need not test.
            if shortcut.action < T::UNITS
                && let Some(token) = T::unit(shortcut.action)
            {
                (self.start, self.end) = (shortcut.start, shortcut.end);
                return Some(Ok(token));
            }
            let action = self.scan(shortcut, true);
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

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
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
        // The callback may ask whether this is the end, which a partial lexer does not know.
        if !T::HAS_PENDING || self.finished || self.is_partial() && self.is_at_end() {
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
    /// Unless it `ends_errors`, a [`NO_MATCH`] has no end.
    #[inline(always)]
    pub(crate) fn scan(&mut self, shortcut: Lexeme, ends_errors: bool) -> u32 {
        let mut found = self.scanner.try_plain(self.source.raw(), self.quick, shortcut);
        // The plain scan takes the end of the text for the end of a token or skip.
        if self.is_partial() && found.end == self.source.raw().len() {
            (found.action, found.start) = (DEFER, self.end);
        }
        if found.action == DEFER {
            found = self.scanner.walk_whole(self.source.raw(), found.start);
            self.follow_guard();
        }
        if found.action == NO_MATCH && ends_errors {
            found = self.unmatched(found.start);
        }
        (self.start, self.end) = (found.start, found.end);
        found.action
    }

    /// Whether it was made by `new_partial`.
    #[inline(always)]
    pub(crate) fn is_partial(&self) -> bool {
        cfg!(feature = "logos") && self.scanner.watch.budget.ending != Ending::Final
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
            cold();
            Some(Err(self.no_match()))
        } else {
            T::act(self, action)
        }
    }

    #[inline(always)]
    fn unmatched(&mut self, start: usize) -> Lexeme {
        cold();
        let input = self.source.raw();
        let end = self.scanner.end_of_unmatched(&mut Unmatched::at(start), input);
        if end.is_none() {
            self.scanner.forget();
        }
        self.follow_guard();
        if end == Some(input.len()) {
            self.demand_rest();
        }
        let action = self.scanner.engine.options().fallback.unwrap_or(NO_MATCH);
        Lexeme {
            action: if end.is_some() { action } else { END },
            start,
            end: end.unwrap_or(start),
        }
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
        if self.finished || self.is_partial() {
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
