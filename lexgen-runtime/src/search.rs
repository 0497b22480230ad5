//! Finding tokens in text that is mostly something else.

use core::fmt;
use core::iter::FusedIterator;

use crate::advance::Whole;
use crate::driver;
use crate::modes::Modes;
use crate::scan::{Engine, NO_MATCH, Options, SKIP};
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
    jumps: Jumps,
}

/// What the jumps to candidates remember.
#[derive(Clone, Copy, Default)]
struct Jumps {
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
        Self { lexer, jumps: Jumps::default() }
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
}

impl Jumps {
    /// Makes the next match current, passing over the text before it, and gives its action.
    #[inline]
    fn find<'s, T: Lexable<'s>>(&mut self, lexer: &mut Lexer<'s, T>) -> u32 {
        loop {
            self.jump_to_candidate(lexer);
            let (quick, scanner) = (lexer.source.bytes(), &mut lexer.scanner);
            let shortcut = scanner.shortcut(quick, lexer.token.end);
            let guess = shortcut.unwrap_or_else(|start| scanner.try_plain(quick, start));
            let found = lexer.walk_if_deferred(guess);
            if found.action != NO_MATCH {
                return lexer.accept(found);
            }
            lexer.token.end = lexer.scanner.after_failure(quick.text(), found.start);
        }
    }

    #[inline]
    fn jump_to_candidate<'s, T: Lexable<'s>>(&mut self, lexer: &mut Lexer<'s, T>) {
        let (Self { trial, required }, pos) = (self, lexer.token.end);
        if pos < trial.rests_until {
            return;
        }
        let (table, input, mode) = (
            lexer.scanner.engine.table(),
            lexer.source.text().raw(),
            lexer.scanner.modes.current(),
        );
        let mut from = pos;
        if from >= *required
            && let Some((start, byte)) = table.before_required(input, from, mode)
        {
            (from, *required) = (start, byte + 1);
        }
        let candidate = table.candidate(input, from, mode);
        trial.passed += candidate - pos;
        trial.calls += 1;
        lexer.token.end = candidate;
        if trial.calls == TRIAL {
            let rests_until = if trial.passed < TRIAL { candidate + REST } else { 0 };
            *trial = Trial { rests_until, ..Trial::default() };
        }
    }
}

impl<'s, T: Lexable<'s>> Iterator for FindIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        let Self { lexer, jumps } = self;
        // Every attempt must be made if unmatched text is a token, if an error can hide a candidate,
        // if `pending` is asked between errors, or if the text is cut off.
        let Options { fallback, recovers_attempt, .. } = lexer.scanner.engine.options();
        let may_jump =
            fallback.is_none() && !recovers_attempt && !T::HAS_PENDING && !lexer.is_partial();
        let find = |lexer: &mut Lexer<'s, T>| match if may_jump {
            jumps.find(lexer)
        } else {
            lexer.find()
        } {
            NO_MATCH => SKIP,
            action => action,
        };
        let item = driver::next_item(&mut Whole::new(lexer, find))?;
        Some((item, lexer.span()))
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
