//! Finds the [`Shortcuts`] of one mode.

mod blanks;
mod quoted;
mod start;
mod word;

use lexgen_automata::sorted::SortedMap;
use lexgen_automata::{ActionId, ByteSet, Exceeded, Opening, StateId};
use start::{Keywords, Restrictions, Start, common};

use super::automaton::{Automaton, SET_STEPS};
use crate::claims::{End, Loop, Role, Shortcut, Shortcuts};

/// A byte that more than these can follow, as a letter can, is seldom a token alone. A digit often is,
/// even with suffixes and exponents after it: taking those makes the C benchmarks 3% quicker.
const MOST_AFTER_SINGLE: usize = 32;

/// Its modes are left empty.
pub fn find(
    automaton: &Automaton,
    loops: &SortedMap<StateId, Loop>,
    keywords: &Keywords,
    state: StateId,
) -> Result<Shortcuts, Exceeded> {
    // For the opening, and later for the tables and the code.
    automaton.fuel.burn(100 * SET_STEPS)?;
    let opening = Opening::new(automaton.dfa, state, automaton.alphabet);
    let start = Start { automaton, loops, keywords, state, opening };
    let (mut found, mut restrictions) = (Shortcuts::default(), Restrictions::default());
    blanks::add(&start, &mut found)?;
    found.tokens.extend(quoted::find(&start, &found.firsts())?);
    found.tokens.extend(word::find(&start, &found.firsts(), &mut restrictions)?);
    found.tokens.extend(singles(&start, &found.firsts(), &mut restrictions)?);

    found.restrictions = restrictions.0;
    let exceptions = start.opening.exceptions;
    if found.firsts().iter().any(|byte| exceptions[usize::from(byte)] != 0) {
        found.exceptions = exceptions;
    }
    Ok(found)
}

/// The bytes that are mostly tokens on their own.
fn singles(
    start: &Start,
    taken: &ByteSet,
    restrictions: &mut Restrictions,
) -> Result<Option<Shortcut>, Exceeded> {
    let (dfa, mut firsts) = (start.automaton.dfa, Vec::new());
    // Where more bytes than there are punctuation marks give an action, one that also starts something
    // longer is rare alone, and not worth a restriction that all singles would test.
    let catches_all =
        |action: ActionId| Ok(start.firsts(|to| dfa[to].accept() == Some(action))?.len() > 32);
    for (byte, target) in start.free(taken) {
        let Some(action) = dfa[target].accept().filter(|&action| start.is_simple(action)) else {
            continue;
        };
        let extensions = start.automaton.continuations([target])?;
        if extensions.is_empty()
            || common(&extensions) <= MOST_AFTER_SINGLE && !catches_all(action)?
        {
            firsts.push(restrictions.first(byte, action, extensions));
        }
    }
    let end = End::Unless(ByteSet::default());
    let shortcut = Shortcut { role: Role::Single, firsts, run: None, end, looks_up: None };
    Ok(Some(shortcut).filter(|shortcut| !shortcut.firsts.is_empty()))
}
