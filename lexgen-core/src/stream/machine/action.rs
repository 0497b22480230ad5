//! From a match in a stream's buffer to an item. Each action gets a lexer of its own over the buffer,
//! and what it does to that lexer is kept only if it had all the text that it asked for.

use lexgen_format::action::{END, NO_MATCH, SKIP};

use super::phase::Phase;
use super::wait::Wait;
use super::{Machine, STALLED};
use crate::Lexer;
use crate::lexeme::{Ending, Span};
use crate::lexer::driver::{Matches, PENDING};
use crate::lexer::refill::ALL;
use crate::lexer::{Position, driver};
use crate::location::LocationCache;
use crate::raw::Text;
use crate::scan::Scanner;
use crate::stream::demand::{SharedBuffer, UNDECIDED};
use crate::stream::{Lent, Reach, Streamable};

impl<T: Streamable> Machine<T> {
    /// The next item. After `None`, [`Self::halt`] says why.
    #[inline(always)]
    pub fn next<'a>(&mut self, shared: &'a SharedBuffer) -> Option<Lent<'a, T>> {
        driver::next_item(&mut Buffered { machine: self, buffer: shared.buffer.text(), shared })
    }

    /// `None` means that the action skipped, or that the phase is now one that stalls.
    #[inline(always)]
    fn lend<'a>(
        &mut self,
        action: u32,
        buffer: &'a T::Source,
        shared: &'a SharedBuffer,
        perform: impl FnOnce(&mut Lexer<'a, T::Token<'a>>) -> Option<Lent<'a, T>>,
    ) -> Option<Lent<'a, T>> {
        let Some(extras) = self.extras.take() else {
            self.phase = Phase::CutOff;
            return None;
        };
        let backup = T::__copy_extras(&extras);
        if let Some(wanted) = self.lacks_beforehand(action, backup.is_some(), buffer.raw()) {
            (self.extras, self.phase) = (Some(extras), Phase::Waiting(Wait::new(action, wanted)));
            return None;
        }
        let is_complete = self.ending() == Ending::Final;
        let mut lex = self.lexer_at(self.start..self.end, extras, buffer, shared);
        let (item, demand) = shared.serve(
            is_complete,
            self.visible,
            self.token_start()..self.end,
            #[inline(always)]
            || perform(&mut lex),
        );
        let has_gone_behind_invalid_text = lex.token.end < self.floor;
        let wanted = if has_gone_behind_invalid_text { ALL } else { demand };
        // Any other action never gets further text, so that its outcome does not hang on a cut.
        let may_read_on =
            backup.is_some() || action == PENDING || T::__reach(action) != Reach::Token;
        let granted = if may_read_on { self.visible } else { 0 };
        if wanted > granted {
            self.phase = self.after_shortfall(action, wanted, backup.is_some());
            self.extras = backup.or(Some(lex.extras));
            return None;
        }
        (self.start, self.end) = (lex.token.start, lex.token.end);
        (self.prefix, self.stalls) = (lex.prefix, lex.stalls);
        self.location = LocationCache::new(lex.location.get());
        if lex.failure.is_some() {
            self.failure = lex.failure;
        }
        (self.scanner.modes, self.extras) = (lex.scanner.modes, Some(lex.extras));
        match self.phase {
            _ if lex.finished => self.phase = Phase::Ended,
            _ if matches!(action, PENDING | END) && item.is_none() => self.phase = self.scanning(),
            Phase::Waiting(_) => self.phase = self.after_match(),
            _ => {}
        }
        item
    }

    /// A lexer whose current token is `span`.
    #[inline(always)]
    pub(super) fn lexer_at<'a>(
        &mut self,
        Span { start, end }: Span,
        extras: T::Extras,
        buffer: &'a T::Source,
        shared: &'a SharedBuffer,
    ) -> Lexer<'a, T::Token<'a>> {
        let mut own = Scanner::new(self.scanner.engine.clone());
        own.modes.clone_from(&self.scanner.modes);
        let mut lex = Lexer::at(
            if self.ending() == Ending::Final { buffer } else { &buffer[0..end] },
            Position::new(start, end, self.base as usize),
            Some(shared),
            LocationCache::new(self.location.get()),
            own,
            extras,
        );
        (lex.prefix, lex.stalls) = (self.prefix, self.stalls);
        lex
    }

    /// The bytes from the token's start that `action` must not run without, if they are yet to come.
    #[inline(always)]
    fn lacks_beforehand(&self, action: u32, can_rerun: bool, buffer: &[u8]) -> Option<usize> {
        let one_more = Some(self.visible - self.start + 1);
        match T::__reach(action) {
            _ if self.ending() != Ending::Open => None,
            // The kind of the error depends on it.
            _ if action == NO_MATCH && self.start == 0 && self.may_become_mark(buffer) => one_more,
            Reach::NextByte if !can_rerun && self.end == self.visible => one_more,
            Reach::Rest if !can_rerun => Some(ALL),
            _ => None,
        }
    }

    /// The phase after `action` has wanted a buffer of `wanted` bytes in vain.
    #[cold]
    pub(super) fn after_shortfall(&self, action: u32, wanted: usize, can_rerun: bool) -> Phase {
        let held = self.visible - self.start;
        let wait = if let Phase::Waiting(wait) = self.phase { wait } else { Wait::new(action, 0) };
        Phase::Waiting(match wanted {
            // Waiting cannot get past an invalid sequence, as the text after one is lexed apart.
            _ if self.ending() != Ending::Open => return Phase::CutOff,
            UNDECIDED => wait.again(0, held + 1),
            _ if !can_rerun => return Phase::CutOff,
            ALL => wait.again(held, ALL),
            _ => wait.again(held, wanted - self.start),
        })
    }
}

/// The matches in a stream's buffer.
struct Buffered<'a, 'b, T: Streamable> {
    machine: &'b mut Machine<T>,
    buffer: &'a T::Source,
    shared: &'a SharedBuffer,
}

impl<'a, T: Streamable> Matches<'a, T::Token<'a>> for Buffered<'a, '_, T> {
    #[inline(always)]
    fn advance(&mut self) -> u32 {
        self.machine.advance(self.buffer.raw())
    }

    #[inline(always)]
    fn decide(&mut self, action: u32) -> u32 {
        self.machine.decided(action, self.buffer, self.shared)
    }

    #[inline(always)]
    fn current(&self) -> (&'a T::Source, usize, usize) {
        (self.buffer, self.machine.start, self.machine.end)
    }

    #[inline(always)]
    fn has_prefix(&self) -> bool {
        self.machine.prefix.is_kept()
    }

    #[inline(always)]
    fn lend(
        &mut self,
        action: u32,
        perform: impl FnOnce(&mut Lexer<'a, T::Token<'a>>) -> Option<Lent<'a, T>>,
    ) -> Option<Lent<'a, T>> {
        if matches!(action, SKIP | STALLED) {
            return None;
        }
        self.machine.lend(action, self.buffer, self.shared, perform)
    }

    #[inline(always)]
    fn stops_after(&mut self, action: u32) -> bool {
        action == STALLED
    }
}
