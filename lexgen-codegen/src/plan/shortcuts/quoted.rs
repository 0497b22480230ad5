//! A token of an opening byte, a run of most bytes, and a closing one.

use lexgen_automata::{ActionId, ByteSet, Exceeded, Kind, StateId};

use super::start::{MOST_EXTENSIONS, Start};
use crate::claims::{End, First, Role, Run, Shortcut};
use crate::plan::automaton::SET_STEPS;
use crate::plan::byte_test::cheapest;

/// The one with the lowest opening byte that is not `taken`.
pub fn find(start: &Start, taken: &ByteSet) -> Result<Option<Shortcut>, Exceeded> {
    start.automaton.fuel.burn_each(start.loops.keys().len(), 4 * SET_STEPS)?;
    let free = start.free(taken);
    let each = start.loops.iter().map(|(&state, found)| around(start, &free, state, found.bytes));
    Ok(each.flatten().min_by_key(|quoted| quoted.firsts[0].byte))
}

/// The quoted token around the loop of `state`, which passes `inside`.
fn around(
    start: &Start,
    free: &[(u8, StateId)],
    state: StateId,
    inside: ByteSet,
) -> Option<Shortcut> {
    let dfa = start.automaton.dfa;
    (dfa[state].accept().is_none() && inside.len() > MOST_EXTENSIONS).then_some(())?;
    // Beside a catch-all rule the opening byte has a state of its own, with the same edges.
    let &(open, _) = free.iter().find(|&&(_, target)| {
        matches!(dfa[target].kind, Kind::Step(_)) && dfa[target].edges == dfa[state].edges
    })?;
    let closes = |(close, &target): (u8, &StateId)| {
        let is_final = |action: &ActionId| *action < ActionId::SKIP && !start.has_keywords(*action);
        let action = dfa[target].accept().filter(is_final)?;
        dfa[target].edges.is_empty().then_some((close, action))
    };
    let (close, action) = (0..=u8::MAX).zip(start.automaton.targets(state)).find_map(closes)?;
    Some(Shortcut {
        role: Role::Quoted,
        firsts: vec![First { byte: open, restriction: None, action }],
        run: Some(Run { rest: cheapest(inside), joiner: None }),
        end: End::With(close),
        looks_up: None,
    })
}
