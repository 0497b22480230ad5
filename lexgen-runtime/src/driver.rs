//! The step from a match to an item, for the lexer, search and streams alike.
//!
//! This is compiled into every call of `next`, so it holds only what the commonest tokens need: the
//! shortcuts, the making of a plain token, and the callbacks of the rules that have a shortcut. The
//! automaton, the other callbacks and all errors are behind two calls.

use crate::modes::Modes;
use crate::scan::{END, Engine, NO_MATCH, SKIP};
use crate::text::{BYTE_ORDER_MARK, Text};
use crate::token::Item;
use crate::{ErrorKind, Lexable, Lexer};

// The actions that no automaton gives.
/// Asks the `pending` callback for a token.
pub(crate) const PENDING: u32 = u32::MAX;
/// Reports invalid UTF-8 in a stream.
#[cfg(feature = "alloc")]
pub(crate) const INVALID: u32 = u32::MAX - 1;

/// Where matches come from, and how an action gets a lexer to run on.
pub(crate) trait Matches<'s, T: Lexable<'s>> {
    /// Makes the next match current, and gives its action.
    fn advance(&mut self) -> u32;

    /// The text at hand, and the bounds of the current match in it.
    fn current(&self) -> (&'s T::Source, usize, usize);

    /// Runs `perform` on a lexer at the current match, whose action is `action`.
    fn lend(
        &mut self,
        action: u32,
        perform: impl FnOnce(&mut Lexer<'s, T>) -> Option<Item<'s, T>>,
    ) -> Option<Item<'s, T>>;

    /// Whether there is no going on after `action` gave no item.
    #[inline(always)]
    fn stops_after(&self, action: u32) -> bool {
        action == END
    }
}

#[inline(always)]
pub(crate) fn next_item<'s, T: Lexable<'s>>(
    matches: &mut impl Matches<'s, T>,
) -> Option<Item<'s, T>> {
    loop {
        let action = matches.advance();
        if action < T::__PLAIN {
            let (text, start, end) = matches.current();
            return Some(Ok(T::__plain(action, text, start, end)));
        }
        let outcome = matches.lend(
            action,
            #[inline(always)]
            |lexer| lexer.perform(action),
        );
        if outcome.is_some() || matches.stops_after(action) {
            return outcome;
        }
    }
}

impl<'s, T: Lexable<'s>> Lexer<'s, T> {
    /// Performs an action that is not plain. `None` skips the match.
    #[inline(always)]
    pub(crate) fn perform(&mut self, action: u32) -> Option<Item<'s, T>> {
        if T::HAS_PENDING && action == PENDING {
            self.take_pending()
        } else if T::__is_hot(action) {
            T::__act_hot(self, action)
        } else {
            // Were the call to write the caller's item, that could never stay in registers.
            let mut outcome = self.perform_apart(action);
            outcome.take()
        }
    }

    #[inline(never)]
    fn perform_apart(&mut self, action: u32) -> Option<Item<'s, T>> {
        match action {
            ..SKIP => T::act(self, action),
            END => self.reach_end(),
            _ => self.perform_special(action),
        }
    }

    #[cold]
    #[inline(never)]
    fn perform_special(&mut self, action: u32) -> Option<Item<'s, T>> {
        let kind = match action {
            SKIP => return None,
            NO_MATCH if self.is_at_mark() => ErrorKind::ByteOrderMark,
            NO_MATCH => ErrorKind::NoMatch,
            _ => ErrorKind::InvalidUtf8,
        };
        Some(Err(self.fail(kind)))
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

    #[inline]
    fn is_at_mark(&self) -> bool {
        self.span().start == 0 && self.at_hand().raw().starts_with(BYTE_ORDER_MARK)
    }

    /// A token of `#[lexer(pending = …)]`, which has an empty span.
    #[inline(always)]
    fn take_pending(&mut self) -> Option<Item<'s, T>> {
        // The callback may ask whether this is the end, which a partial lexer does not know.
        if !T::HAS_PENDING || self.finished || self.is_partial() && self.is_at_end() {
            return None;
        }
        self.token.start = self.token.end;
        T::pending(self)
    }

    /// What is left to give at the end of the input.
    #[inline]
    fn reach_end(&mut self) -> Option<Item<'s, T>> {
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
        self.perform_apart(self.scanner.engine.options().end?)
    }
}
