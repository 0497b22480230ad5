//! The next match in a buffer that may still grow.
//!
//! The plain scan does nearly all the work. A match that touches the end of the buffer is not
//! certain, so the walk takes it over, and pauses there instead of starting again.

use crate::raw::Quick;
use crate::scan::{
    DEFER, END, Ending, Engine, Goal, Lexeme, NO_MATCH, SKIP, Scanner, Unmatched, Walk,
};

pub(super) struct Matcher<E: Engine> {
    pub scanner: Scanner<E>,
    paused: Option<Paused>,
    /// The plain scan has found only skips up to here, but not which of them are certain.
    walks_until: usize,
    /// For tests: the bytes passed by scans that ran out of input.
    pub read_unfinished: u64,
}

/// What was being looked for when the buffer ran dry.
#[derive(Clone, Copy)]
enum Paused {
    Match(Walk),
    Unmatched(Unmatched),
}

impl Paused {
    fn reached(&self) -> usize {
        match self {
            Self::Match(walk) => walk.reached(),
            Self::Unmatched(search) => search.reached(),
        }
    }
}

impl<E: Engine> Matcher<E> {
    pub fn new(scanner: Scanner<E>) -> Self {
        Self { scanner, paused: None, walks_until: 0, read_unfinished: 0 }
    }

    /// Whether the shortcuts may run from `pos`.
    pub fn allows_shortcuts(&self, pos: usize) -> bool {
        pos >= self.walks_until
            && !self.scanner.guard.is_on
            && self.scanner.budget.ending != Ending::Barrier
    }

    /// The plain scan's result from `start`. It is certain if it is an action that ends before the
    /// buffer does.
    #[inline(always)]
    pub fn guess(&mut self, quick: Quick<'_>, start: usize) -> Lexeme {
        if start < self.walks_until {
            return Lexeme { action: DEFER, start, end: start };
        }
        self.scanner.try_plain(quick, start)
    }

    /// Makes a `guess` from `pos` certain. `Err` asks for more input, and gives the position up to
    /// which the buffer has been used. Unlike a lexer's, a [`NO_MATCH`] has its end set.
    #[inline(never)]
    pub fn confirm(&mut self, guess: Lexeme, input: &[u8], pos: usize) -> Result<Lexeme, usize> {
        let is_final = self.scanner.budget.ending == Ending::Final;
        let resumed = self.paused.as_ref().filter(|_| pos < self.walks_until);
        let read = input.len() - resumed.map_or(pos, Paused::reached);
        let mut found = guess;
        match guess.action {
            END if !is_final => {
                (found.action, found.start, self.walks_until) = (DEFER, pos, input.len())
            }
            ..=SKIP if guess.end == input.len() && !is_final => found.action = DEFER,
            _ => {}
        }
        let start = found.start;
        let mut task = match (self.paused.take(), found.action) {
            (Some(paused), _) => paused,
            (None, DEFER) => Paused::Match(Walk::new(start, Goal::Longest)),
            (None, NO_MATCH) => Paused::Unmatched(Unmatched::at(start)),
            (None, _) => return Ok(found),
        };
        loop {
            match &mut task {
                Paused::Match(walk) => match self.scanner.walk(walk, input) {
                    Some(Lexeme { action: NO_MATCH, .. }) => {
                        task = Paused::Unmatched(Unmatched::at(start));
                    }
                    found => return found.ok_or_else(|| self.pause(task, start, read)),
                },
                Paused::Unmatched(search) => {
                    let end = self.scanner.end_of_unmatched(search, input);
                    let end = end.ok_or_else(|| self.pause(task, start, read))?;
                    let action = self.scanner.engine.options().fallback.unwrap_or(NO_MATCH);
                    return Ok(Lexeme { action, start, end });
                }
            }
        }
    }

    fn pause(&mut self, task: Paused, start: usize, read: usize) -> usize {
        self.paused = Some(task);
        self.read_unfinished += read as u64;
        self.walks_until = self.walks_until.max(start + 1);
        start
    }

    /// The first position that is still needed besides the current one.
    pub fn needs_from(&self) -> usize {
        if self.scanner.guard.is_on { self.scanner.guard.at } else { usize::MAX }
    }

    /// Follows the buffer, which dropped its first `bytes`.
    pub fn shift(&mut self, bytes: usize) {
        self.scanner.budget.shift(bytes);
        self.scanner.guard.at = self.scanner.guard.at.saturating_sub(bytes);
        self.walks_until = self.walks_until.saturating_sub(bytes);
        match &mut self.paused {
            Some(Paused::Match(walk)) => walk.shift(bytes),
            Some(Paused::Unmatched(search)) => search.shift(bytes),
            None => {}
        }
    }
}
