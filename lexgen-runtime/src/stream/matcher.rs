//! The next match in a buffer that may still grow.
//!
//! The plain scan does nearly all the work. A match that touches the end of the buffer is not
//! certain, so the walk takes it over, and pauses there instead of starting again.

use crate::raw::Quick;
use crate::scan::{DEFER, END, Ending, Engine, Goal, Lexeme, NO_MATCH, SKIP, Scanner, Walk};
use crate::source::char_len;

pub(super) struct Matcher<E: Engine> {
    pub scanner: Scanner<E>,
    paused: Option<Walk>,
    /// Whether `paused` is looking for the end of a run of unmatched text.
    is_in_run: bool,
    /// The plain scan has found only skips up to here, but not which of them are certain.
    walks_until: usize,
    /// For tests: the bytes passed by scans that ran out of input.
    pub read_unfinished: u64,
}

impl<E: Engine> Matcher<E> {
    pub fn new(scanner: Scanner<E>) -> Self {
        Self { scanner, paused: None, is_in_run: false, walks_until: 0, read_unfinished: 0 }
    }

    /// Whether the shortcuts may run from `pos`.
    pub fn allows_shortcuts(&self, pos: usize) -> bool {
        pos >= self.walks_until
            && !self.scanner.watch.guard.is_on
            && self.scanner.watch.budget.ending != Ending::Barrier
    }

    /// The plain scan's result, given what the `shortcut` found. It is certain if it is an action that
    /// ends before the buffer does.
    #[inline(always)]
    pub fn guess(&mut self, input: &[u8], quick: Quick<'_>, shortcut: Lexeme) -> Lexeme {
        if shortcut.action == NO_MATCH && shortcut.start < self.walks_until {
            return Lexeme { action: DEFER, ..shortcut };
        }
        self.scanner.try_plain(input, quick, shortcut)
    }

    /// Makes a `guess` from `pos` certain. `Err` asks for more input, and gives the position up to
    /// which the buffer has been used. Unlike a lexer's, a [`NO_MATCH`] has its end set.
    #[inline(never)]
    pub fn confirm(&mut self, guess: Lexeme, input: &[u8], pos: usize) -> Result<Lexeme, usize> {
        let is_final = self.scanner.watch.budget.ending == Ending::Final;
        let resumed = self.paused.as_ref().filter(|_| pos < self.walks_until);
        let read = input.len() - resumed.map_or(pos, Walk::reached);
        let mut found = guess;
        match guess.action {
            END if !is_final => {
                (found.action, found.start, self.walks_until) = (DEFER, pos, input.len())
            }
            ..SKIP if guess.end == input.len() && !is_final => found.action = DEFER,
            _ => {}
        }
        let start = found.start;
        if found.action == DEFER && !self.is_in_run {
            let mut walk = self.paused.take().unwrap_or(Walk::new(start, Goal::Longest));
            found =
                self.scanner.walk(&mut walk, input).ok_or_else(|| self.pause(walk, start, read))?;
        }
        if found.action == NO_MATCH {
            found.end =
                start + if self.scanner.engine.table().bytes { 1 } else { char_len(input[start]) };
        }
        if let Some(action) = self.scanner.engine.options().fallback
            && (found.action == NO_MATCH || self.is_in_run)
        {
            let mut walk = self.paused.take().unwrap_or(Walk::new(found.end, Goal::Any));
            self.is_in_run = true;
            let end = self
                .scanner
                .probe(&mut walk, input)
                .ok_or_else(|| self.pause(walk, start, read))?;
            (found, self.is_in_run) = (Lexeme { action, start, end }, false);
        }
        Ok(found)
    }

    fn pause(&mut self, walk: Walk, start: usize, read: usize) -> usize {
        self.paused = Some(walk);
        self.read_unfinished += read as u64;
        self.walks_until = self.walks_until.max(start + 1);
        start
    }

    /// The first position that is still needed besides the current one.
    pub fn needs_from(&self) -> usize {
        if self.scanner.watch.guard.is_on { self.scanner.watch.guard.at } else { usize::MAX }
    }

    /// Follows the buffer, which dropped its first `bytes`.
    pub fn shift(&mut self, bytes: usize) {
        self.scanner.watch.budget.shift(bytes);
        self.scanner.watch.guard.at = self.scanner.watch.guard.at.saturating_sub(bytes);
        self.walks_until = self.walks_until.saturating_sub(bytes);
        if let Some(walk) = &mut self.paused {
            walk.shift(bytes);
        }
    }
}
