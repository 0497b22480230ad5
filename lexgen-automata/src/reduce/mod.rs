//! A smaller automaton for generated code: without keywords, and without cold states if need be.

mod heat;
mod keywords;
mod spellings;

pub use keywords::Keyword;

use crate::compile::Compiled;
use crate::dfa::Dfa;
use crate::dfa::minimize::minimize;
use crate::util::fuel::Fuel;
use crate::util::limits;

/// The search for keywords leaves fuel for the automaton without them.
const MOST_STEPS: usize = limits::STEPS / 3;

/// A minimal automaton, and the keywords that it lacks.
pub struct Reduced {
    pub dfa: Dfa,
    pub keywords: Vec<Keyword>,
}

/// `full` is the automaton of `compiled` with all its rules. Where over `most` states remain, the cold
/// ones are left to the table. The result is `None` if that is all of them, or the fuel runs out.
impl Reduced {
    /// `None` also if there are no keywords.
    pub fn without_keywords(
        compiled: &Compiled,
        full: &Dfa,
        most: usize,
        fuel: &Fuel,
    ) -> Option<Self> {
        let Self { dfa, keywords } =
            fuel.share(MOST_STEPS, || keywords::extract(compiled, full, fuel))?;
        Some(Self { dfa: within(most, dfa, compiled, fuel)?, keywords })
    }

    /// Any keywords stay in the automaton.
    pub fn whole(compiled: &Compiled, full: &Dfa, most: usize, fuel: &Fuel) -> Option<Self> {
        // Only the guard keeps `full` from being minimal, so a very large one is not worth a try.
        let (dfa, _) =
            (full.states.len() <= 10 * most).then(|| minimize(full, |_| 0, fuel))?.ok()?;
        Some(Self { dfa: within(most, dfa, compiled, fuel)?, keywords: Vec::new() })
    }
}

fn within(most: usize, dfa: Dfa, compiled: &Compiled, fuel: &Fuel) -> Option<Dfa> {
    if dfa.states.len() <= most {
        return Some(dfa);
    }
    // Half the room, since the table has to be compiled beside the code.
    heat::hottest(&dfa, &compiled.alphabet, most / 2, fuel)
}
