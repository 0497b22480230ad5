//! How a lexer moves on: it asks the scanner for a match, and performs that match's action.

use core::iter::FusedIterator;

use crate::__private::cold;
use crate::modes::Modes;
use crate::scan::{DEFER, END, Engine, Lexeme, NO_MATCH, Unmatched};
use crate::source::{BYTE_ORDER_MARK, Text};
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
        let end = self.scanner.end_of_unmatched(&mut Unmatched::at(self.start), input);
        self.end = end.unwrap_or(input.len());
        self.follow_guard();
        if self.end == input.len() {
            self.demand_rest();
        }
        match self.scanner.engine.options().fallback {
            Some(fallback) => T::act(self, fallback),
            None => Some(Err(self.no_match())),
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
