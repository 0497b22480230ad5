//! Reading the item that the cursor peeks at, and forgetting it again.
//!
//! A parser peeks in many places, so the reading is behind a call. That function takes only the plain
//! tokens that a shortcut finds, and leaves all else by a tail call. It then has few registers to
//! save, which makes the barometer's parsers about a tenth quicker than one call of `next` does.

use core::{mem, ptr};

use lexgen_format::action::END;

use super::Cursor;
use crate::lexer::conditions::Chooser;
use crate::lexer::prefix::Prefix;
use crate::lexer::token::Item;
use crate::modes::Modes;
use crate::scan::Engine;
use crate::{Lexable, Lexer};

/// With debug assertions, the `next` that is compiled with the enum may be the only optimised code.
/// This project's tests have them too, and must still run the code that ships.
const HAS_OWN_SHORTCUT: bool = !cfg!(debug_assertions) || cfg!(feature = "__steps");

/// What reading the peeked item has changed in the lexer, so that it can be undone.
#[derive(Clone)]
pub(super) struct BeforePeek<M> {
    pub prefix: Prefix,
    pub finished: bool,
    /// Where it was read from, if the lexer has modes.
    pub end: usize,
    modes: M,
    /// The mode and the depth that it left, if it may have changed them.
    mode_after: Option<(usize, u16)>,
}

impl<M: Default> BeforePeek<M> {
    pub fn new() -> Self {
        Self {
            prefix: Prefix::None,
            finished: false,
            end: usize::MAX,
            modes: M::default(),
            mode_after: None,
        }
    }
}

impl<'s, T: Lexable<'s>> Cursor<'s, T> {
    const HAS_MODES: bool = size_of::<<T::__Engine as Engine>::Modes>() > 0;

    #[cfg_attr(not(debug_assertions), inline(never))]
    pub(super) fn read_ahead(&mut self) {
        let Self { lexer, before_peek, .. } = self;
        // No other lexer has an item to give at the end.
        if Self::HAS_MODES
            || T::__HAS_PENDING
            || T::__HAS_MORE
            || lexer.scanner.engine.options().end.is_some()
        {
            (before_peek.finished, before_peek.mode_after) = (lexer.finished, None);
        }
        if Self::HAS_MODES {
            before_peek.end = lexer.token.end;
        }
        if T::__HAS_MORE {
            before_peek.prefix = lexer.prefix;
        }
        if !HAS_OWN_SHORTCUT || T::__HAS_PENDING || T::__HAS_MORE {
            return self.read_with(Iterator::next);
        }
        match lexer.scanner.shortcut(lexer.source.bytes(), lexer.token.end) {
            Ok(found) => {
                let action = lexer.accept(found);
                self.keep_match(action);
            }
            Err(start) => self.scan_ahead(start),
        }
    }

    #[inline(never)]
    fn scan_ahead(&mut self, start: usize) {
        let action = Lexer::scan(&mut self.lexer, start);
        self.keep_match(action);
    }

    /// Peeks at what comes of the lexer's current match.
    #[inline(always)]
    fn keep_match(&mut self, action: u32) {
        if action < T::__PLAIN {
            self.keep_plain(action);
        } else if Lexer::<T>::HAS_CONDITIONS && Lexer::<T>::is_condition(action) {
            self.decide_ahead(action);
        } else {
            self.perform_ahead(action);
        }
    }

    #[inline(never)]
    fn decide_ahead(&mut self, action: u32) {
        let action = self.lexer.decided(action);
        if action < T::__PLAIN { self.keep_plain(action) } else { self.perform_ahead(action) }
    }

    #[inline(always)]
    fn keep_plain(&mut self, action: u32) {
        let Lexer { source, token, .. } = &self.lexer;
        let token = T::__plain(action, source.text(), token.start, token.end);
        // Nothing was there to drop, which the optimiser cannot see.
        mem::forget(self.peeked.replace(Some(Ok(token))));
    }

    #[inline(never)]
    fn perform_ahead(&mut self, action: u32) {
        self.read_with(
            #[inline(always)]
            |lexer| match lexer.perform(action) {
                None if action != END => lexer.next(),
                outcome => outcome,
            },
        );
    }

    /// Peeks at the result of `read`, which may run the user's code.
    #[inline(always)]
    fn read_with(&mut self, read: impl FnOnce(&mut Lexer<'s, T>) -> Option<Item<'s, T>>) {
        self.before_peek.modes.clone_from(&self.lexer.scanner.modes);
        // A callback may change the source and then panic.
        let needed_upkeep = mem::replace(&mut self.needs_upkeep, true);
        self.peeked = Some(read(&mut self.lexer));
        self.needs_upkeep = needed_upkeep | !ptr::eq(self.text, self.lexer.source.text());
        if Self::HAS_MODES {
            self.before_peek.mode_after = Some(self.mode_and_depth());
        }
    }

    /// Drops any item that has been peeked at, and undoes its change of mode.
    pub(super) fn forget_peek(&mut self) {
        if self.peeked.is_some() && self.before_peek.mode_after == Some(self.mode_and_depth()) {
            self.lexer.scanner.modes.clone_from(&self.before_peek.modes);
        }
        // Moving a stream's lexer changes its source.
        (self.peeked, self.lookahead, self.needs_upkeep) = (None, None, true);
    }

    #[inline(always)]
    fn mode_and_depth(&self) -> (usize, u16) {
        (self.lexer.scanner.modes.current(), self.lexer.scanner.modes.depth())
    }
}
