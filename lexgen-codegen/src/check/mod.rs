//! Holds each of the [`Claims`] against the user's automaton, on all inputs at once.
//!
//! It shares no code with the planner, and only it can make the [`Proved`] that code is written from.
//! A claim that is refuted is dropped, and so is one for which the fuel does not last.

mod keywords;
mod loops;
mod shortcuts;
mod symbols;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::Deref;

use lexgen_automata::{Compiled, Dfa, Exceeded, Fuel, text};
use symbols::Symbols;

use crate::claims::Claims;

/// Claims that hold.
pub struct Proved(Claims);

impl Deref for Proved {
    type Target = Claims;

    fn deref(&self) -> &Claims {
        &self.0
    }
}

/// A claim that does not hold, which is a fault of the planner's.
#[derive(Debug)]
pub struct Refutation {
    /// What kind of claim it is.
    pub claim: &'static str,
    /// A shortest text on which it fails, if there is one.
    pub text: Vec<u8>,
}

impl fmt::Display for Refutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.text[..] {
            [] => write!(f, "{} is malformed", self.claim),
            bytes => write!(f, "{} is wrong for {}", self.claim, text::quoted(bytes)),
        }
    }
}

/// Why a claim is dropped.
enum Failure {
    /// As [`Refutation::text`].
    Wrong(Vec<u8>),
    OutOfFuel,
}

impl From<Exceeded> for Failure {
    fn from(_: Exceeded) -> Self {
        Self::OutOfFuel
    }
}

type Verdict = Result<(), Failure>;

/// Fails with `text` unless the claim `holds`.
fn require(holds: bool, text: &[u8]) -> Verdict {
    if holds { Ok(()) } else { Err(Failure::Wrong(text.to_vec())) }
}

/// Keeps the refutations.
struct Record<'a>(&'a mut Vec<Refutation>);

impl Record<'_> {
    fn passes(&mut self, claim: &'static str, verdict: Verdict) -> bool {
        let passes = verdict.is_ok();
        if let Err(Failure::Wrong(text)) = verdict {
            self.0.push(Refutation { claim, text });
        }
        passes
    }
}

/// `full` is the automaton of `compiled`. The result is `None` if a keyword fails, as the automaton of
/// the claims is of no use without it.
pub fn prove(
    mut claims: Claims,
    compiled: &Compiled,
    full: &Dfa,
    fuel: &Fuel,
    refuted: &mut Vec<Refutation>,
) -> Option<Proved> {
    let mut record = Record(refuted);
    record.passes("a keyword", keywords::check(&claims, compiled, full, fuel)).then_some(())?;
    let Claims { dfa, keywords, keyword_tables, loops, wide_words, shortcuts } = &mut claims;
    let symbols = Symbols::new(dfa, &compiled.alphabet, fuel);
    loops.retain(|&state, found| record.passes("a loop", loops::by_vector(&symbols, state, found)));
    wide_words.retain(|_, found| record.passes("a wide word", loops::wide_word(&symbols, found)));
    let checker = shortcuts::Checker::new(&symbols, keywords, keyword_tables);
    shortcuts.retain_mut(|shortcuts| checker.keep_true(shortcuts, &mut record));
    Some(Proved(claims))
}
