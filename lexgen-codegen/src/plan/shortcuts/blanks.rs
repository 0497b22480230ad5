//! The run that parts other tokens, whether it is skipped, kept as a token, or given to a callback.

use lexgen_automata::{ActionId, ByteSet, CollectVec, Exceeded, Kind, StateId};

use super::start::{MOST_EXTENSIONS, Start};
use crate::claims::{End, First, Gap, Role, Run, Shortcut, Shortcuts};
use crate::plan::byte_test::cheapest;

/// As a [`Gap`], with any action.
struct Blanks {
    firsts: ByteSet,
    rest: ByteSet,
    /// With a skip that also takes comments, this has the bytes that start those.
    unless: ByteSet,
    action: ActionId,
    can_be_cut: bool,
}

/// Adds a short skipped run if there is one, or else the short run of the commonest byte.
pub fn add(start: &Start, shortcuts: &mut Shortcuts) -> Result<(), Exceeded> {
    let mut runs = Vec::new();
    for (state, rest) in start.first_loops()? {
        runs.extend(around(start, state, rest)?);
    }
    runs.extend(lone(start)?);
    runs.retain(|run| run.action == ActionId::SKIP || run.firsts.contains(b' '));
    let best = runs.into_iter().max_by_key(|run| (run.firsts.frequency(), run.can_be_cut));
    let Some(Blanks { firsts, rest, unless, action, can_be_cut }) = best else { return Ok(()) };

    let run = Run { rest: cheapest(rest), joiner: None };
    if action == ActionId::SKIP {
        shortcuts.gap = Some(Gap { firsts, run, unless, can_be_cut });
    } else {
        shortcuts.tokens.push(Shortcut {
            role: Role::Blanks,
            firsts: firsts
                .iter()
                .map(|byte| First { byte, restriction: None, action })
                .collect_vec(),
            run: Some(run),
            end: End::Unless(unless),
            looks_up: None,
        });
    }
    Ok(())
}

/// The run around the loop of `state`, which passes `rest`.
fn around(start: &Start, state: StateId, rest: ByteSet) -> Result<Option<Blanks>, Exceeded> {
    let (automaton, dfa) = (start.automaton, start.automaton.dfa);
    let is_suited = |action: &ActionId| {
        rest.len() <= MOST_EXTENSIONS && *action <= ActionId::SKIP && !start.has_keywords(*action)
    };
    let Some(action) = dfa[state].accept().filter(is_suited) else { return Ok(None) };
    let alike = automaton.accepting_throughout(action, &rest)?;
    let firsts = start.firsts(|target| alike.contains(&target))?.without(&rest.complement());
    let entered = firsts.iter().map(|byte| start.opening.targets[usize::from(byte)]);
    let members = automaton.closure(entered.collect_vec(), &rest)?;

    automaton.fuel.burn_each(automaton.alphabet.classes(), 8)?;
    let restarts = |class: u32| dfa[start.state].next(class) == state;
    let can_be_cut = action == ActionId::SKIP
        && dfa[start.state].kind != Kind::Look
        && dfa[state]
            .edges
            .iter()
            .all(|edge| edge.to == state && (edge.first..=edge.last).all(restarts));
    let unless =
        if can_be_cut { rest } else { automaton.continuations(members.iter().copied())? };
    Ok((!firsts.is_empty()).then_some(Blanks { firsts, rest, unless, action, can_be_cut }))
}

/// The bytes that are skipped one at a time, which comes to the same as skipping their runs.
fn lone(start: &Start) -> Result<Option<Blanks>, Exceeded> {
    let skipped = start.firsts(|target| {
        let state = &start.automaton.dfa[target];
        state.accept() == Some(ActionId::SKIP) && state.edges.is_empty()
    })?;
    let is_unconditional = |byte: &u8| start.opening.exceptions[usize::from(*byte)] == 0;
    let bytes: ByteSet = skipped.iter().filter(is_unconditional).collect();
    Ok((1..=MOST_EXTENSIONS).contains(&bytes.len()).then_some(Blanks {
        firsts: bytes,
        rest: bytes,
        unless: bytes,
        action: ActionId::SKIP,
        can_be_cut: true,
    }))
}
