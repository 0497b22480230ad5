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

/// `full` is the automaton of `compiled` with all its rules. Where over `most` states remain,
/// the cold ones are left to the table; `None` if that is all of them, or the fuel runs out.
pub fn reduce(compiled: &Compiled, full: &Dfa, most: usize, fuel: &Fuel) -> Option<Reduced> {
    // Only the guard keeps `full` from being minimal, so a very large one is not worth a try.
    let whole = || {
        let (dfa, _) =
            (full.states.len() <= 10 * most).then(|| minimize(full, |_| 0, fuel))?.ok()?;
        Some(Reduced { dfa, keywords: Vec::new() })
    };
    let mut reduced =
        fuel.share(MOST_STEPS, || keywords::extract(compiled, full, fuel)).or_else(whole)?;
    if reduced.dfa.states.len() > most {
        // Half the room, since the table has to be compiled beside the code.
        reduced.dfa = heat::hottest(&reduced.dfa, &compiled.alphabet, most / 2, fuel)?;
    }
    Some(reduced)
}
