//! What the automaton proves about each token that the sets can give.
//!
//! A guess is the longest match if it leads to an accepting state, and the byte after it leads
//! nowhere. The bytes that do lead on are its follow restriction, less those that the sets
//! would have glued to it.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_automata::{ActionId, ByteSet, Keyword, Kind, StateId};
use lexgen_format::blocks::KEY_BYTES;

use super::sets::{self, Sets};
use super::{Blocks, Literal, Verdict};
use crate::plan::Shortcuts;
use crate::plan::shortcuts::Start;

/// A verdict holds an action in 16 bits.
const ACTIONS: u32 = 1 << 16;

pub fn all(start: &Start, shortcuts: &Shortcuts, sets: Sets) -> Blocks {
    let (mut singles, mut runs, mut literals) = (vec![None; 128], vec![None; 128], Vec::new());
    let mut known: BTreeMap<(StateId, ByteSet), [Option<Verdict>; 2]> = BTreeMap::new();
    let skipped = if sets.keeps_blanks { ByteSet::default() } else { sets.blank };
    for (first, state) in start.free(&sets.unsure.union(&skipped)) {
        let (index, glued) = (usize::from(first), sets.glued(first, first));
        if sets.quote.contains(first) {
            let verdict = |action: ActionId| Verdict { action, restriction: ByteSet::default() };
            let action = shortcuts.quoted.as_ref().map(|quoted| quoted.action);
            runs[index] = action.filter(|action| action.0 < ACTIONS).map(verdict);
            continue;
        }
        let is_run = glued.contains(first) && !sets.left.contains(first);
        [singles[index], runs[index]] = *known.entry((state, glued)).or_insert_with(|| {
            [of_states(start, &[state].into(), &glued), of_run(start, state, &glued)]
        });
        runs[index] = runs[index].filter(|_| is_run);
        // Only the keywords that are words get their own verdicts, below.
        if !sets.word.contains(first) {
            let is_own = |verdict: &Verdict| !start.code.has_keywords(verdict.action);
            (singles[index], runs[index]) =
                (singles[index].filter(is_own), runs[index].filter(is_own));
        }
        if runs[index].is_none() {
            literals.extend(of_literals(
                start,
                &sets,
                first,
                if is_run { glued } else { sets.right },
            ));
        }
    }
    let mut blocks = Blocks { sets, singles, runs, literals };
    start.code.keywords.iter().for_each(|keyword| add_keyword(&mut blocks, keyword));
    blocks
}

/// The verdict on a token that ends in any of `states`, and that none of `glued` follows.
fn of_states(start: &Start, states: &BTreeSet<StateId>, glued: &ByteSet) -> Option<Verdict> {
    let dfa = &start.code.dfa;
    let action = dfa[*states.first()?].accept().filter(|action| action.0 < ACTIONS)?;
    states.iter().all(|&state| dfa[state].accept() == Some(action)).then_some(())?;
    Some(Verdict { action, restriction: start.other_continuations(states, glued) })
}

/// The verdict on a byte that leads to `state`, and one or more of `run` after it.
fn of_run(start: &Start, state: StateId, run: &ByteSet) -> Option<Verdict> {
    let dfa = &start.code.dfa;
    // The edges of other states are not for bytes.
    matches!(dfa[state].kind, Kind::Step(_)).then_some(())?;
    let seconds = start.classes(run).into_iter().map(|class| dfa[state].next(class));
    of_states(start, &start.closure(seconds.collect(), run), run)
}

fn of_literals(start: &Start, sets: &Sets, first: u8, within: ByteSet) -> Vec<Literal> {
    let literal = |(text, state): (Vec<u8>, StateId)| {
        let verdict = of_states(start, &[state].into(), &sets.glued(first, *text.last()?))?;
        let literal = Literal { folds: vec![false; text.len()], text, verdict: Some(verdict) };
        (!start.code.has_keywords(verdict.action)).then_some(literal)
    };
    sets::literals(start, first, &within).into_iter().filter_map(literal).collect()
}

/// The automaton lacks `keyword`, and has taken its text for a match of its identifier.
fn add_keyword(blocks: &mut Blocks, Keyword { text, folds, action, identifier }: &Keyword) {
    let cases = |index: usize| [text[index], text[index] ^ if folds[index] { 0x20 } else { 0 }];
    let is_word = |byte: u8| blocks.sets.word.contains(byte);
    if !(0..text.len()).all(|index| cases(index).into_iter().any(is_word)) {
        return;
    }
    let defaults = if text.len() == 1 { &mut blocks.singles } else { &mut blocks.runs };
    let as_identifier = cases(0)
        .map(|first| defaults[usize::from(first)].filter(|found| found.action == *identifier));
    let own = |restriction: ByteSet| {
        (action.0 < ACTIONS).then_some(Verdict { action: *action, restriction })
    };
    match as_identifier {
        [None, None] => {}
        _ if text.len() == 1 => {
            for (first, as_identifier) in cases(0).into_iter().zip(as_identifier) {
                if let Some(Verdict { restriction, .. }) = as_identifier {
                    defaults[usize::from(first)] = own(restriction);
                }
            }
        }
        [lower, upper] => {
            let restriction =
                lower.zip(upper).map(|(lower, upper)| lower.restriction.union(&upper.restriction));
            let verdict = restriction.filter(|_| text.len() <= KEY_BYTES).and_then(own);
            blocks.literals.push(Literal { text: text.clone(), folds: folds.clone(), verdict });
        }
    }
}
