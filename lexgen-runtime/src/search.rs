//! Finding tokens in text that is mostly something else.

use core::fmt;
use core::iter::FusedIterator;

use crate::modes::Modes;
use crate::scan::{END, Engine, NO_MATCH};
use crate::text::Text;
use crate::{Lexable, Lexer, Location, Span};

/// The prefilter is judged after this many calls. If they passed over fewer bytes than that,
/// candidates are dense, and it rests for [`REST`] bytes.
const TRIAL: usize = 64;
const REST: usize = 16 * 1024;

/// An iterator over the matches in a text, made by `Token::find_iter(text)`.
///
/// It gives what the lexer gives, without the errors for text that no rule matches: leftmost,
/// longest and not overlapping, in linear time.
pub struct FindIter<'s, T: Lexable<'s>> {
    lexer: Lexer<'s, T>,
    trial: Trial,
    /// The search for a required byte rests until here, so that it reads nothing twice.
    required: usize,
}

#[derive(Clone, Copy, Default)]
struct Trial {
    calls: usize,
    passed: usize,
    rests_until: usize,
}

impl<'s, T: Lexable<'s>> FindIter<'s, T> {
    /// Searches the input that `lexer` has not read yet, with its modes and extras.
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        Self { lexer, trial: Trial::default(), required: 0 }
    }

    /// The text of the current match.
    pub fn slice(&self) -> &'s T::Source {
        self.lexer.slice()
    }

    /// The line and column at which the current match starts.
    pub fn location(&self) -> Location {
        self.lexer.location()
    }

    #[doc(hidden)]
    pub fn __overrun(&self) -> u64 {
        crate::__private::overrun(&self.lexer)
    }

    #[inline]
    fn jump_to_candidate(&mut self) {
        let Self { lexer, trial, required } = self;
        if lexer.end < trial.rests_until {
            return;
        }
        let (table, input, mode) =
            (lexer.scanner.engine.table(), lexer.source.raw(), lexer.scanner.modes.current());
        let mut from = lexer.end;
        if from >= *required
            && let Some((start, byte)) = table.before_required(input, from, mode)
        {
            (from, *required) = (start, byte + 1);
        }
        let candidate = table.candidate(input, from, mode);
        trial.passed += candidate - lexer.end;
        trial.calls += 1;
        lexer.end = candidate;
        if trial.calls == TRIAL {
            let rests_until = if trial.passed < TRIAL { candidate + REST } else { 0 };
            *trial = Trial { rests_until, ..Trial::default() };
        }
    }
}

impl<'s, T: Lexable<'s>> Iterator for FindIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        // A fallback makes a token of unmatched text, and an error that covers its attempt can hide
        // a candidate. Either way, and where the text is cut off, every attempt must be made.
        let options = self.lexer.scanner.engine.options();
        let jumps =
            options.fallback.is_none() && !options.recovers_attempt && !self.lexer.is_partial();
        loop {
            if let Some(item) = self.lexer.take_pending() {
                return Some((item, self.lexer.span()));
            }
            if jumps {
                self.jump_to_candidate();
            }
            let lexer = &mut self.lexer;
            let action = lexer.scan(lexer.shortcut(), !jumps);
            if action == NO_MATCH {
                if jumps {
                    lexer.end = lexer.scanner.after_failure(lexer.source.raw(), lexer.start);
                }
                continue;
            }
            let item = if action == END { Some(lexer.reach_end()?) } else { lexer.perform(action) };
            if let Some(item) = item {
                return Some((item, lexer.span()));
            }
        }
    }
}

impl<'s, T: Lexable<'s>> FusedIterator for FindIter<'s, T> {}

impl<'s, T: Lexable<'s, Extras: Clone>> Clone for FindIter<'s, T> {
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone(), ..*self }
    }
}

impl<'s, T: Lexable<'s>> fmt::Debug for FindIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FindIter").field("span", &self.lexer.span()).finish_non_exhaustive()
    }
}
