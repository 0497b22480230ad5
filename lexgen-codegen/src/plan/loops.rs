//! Which states pass their loops by vector or by bitmap.

use lexgen_automata::sorted::SortedMap;
use lexgen_automata::{ByteSet, CollectVec, Exceeded, Kind, StateId};

use super::automaton::{Automaton, EDGE_STEPS};
use super::byte_test::{MOST_TERMS, cheapest};
use crate::claims::{Loop, WideWord};

pub fn by_vector(automaton: &Automaton) -> SortedMap<StateId, Loop> {
    automaton.dfa.ids().filter_map(|state| Some((state, vector_loop(automaton, state)?))).collect()
}

fn vector_loop(automaton: &Automaton, id: StateId) -> Option<Loop> {
    let state = &automaton.dfa[id];
    state.edges.iter().find(|edge| edge.to == id)?;
    let bytes = automaton.bytes_to(id, id);
    // A run of one byte is short, as in `**/`, unless it is a token of its own, such as spaces.
    if bytes.len() < if state.accept().is_some() { 1 } else { 2 } {
        return None;
    }
    let test = cheapest(bytes);
    if test.terms.len() > MOST_TERMS {
        let bytes = bytes.widest(MOST_TERMS);
        return Some(Loop { bytes, terminator: None, test: cheapest(bytes) });
    }
    let terminator = terminator(automaton, id, &bytes);
    let with_first = terminator.map(|(first, _)| cheapest(bytes.union(&ByteSet::only(first))));
    Some(Loop { bytes, terminator, test: with_first.unwrap_or(test) })
}

/// Finds a byte that leads to a twin of `state`: one that differs from it on a single byte. Then the
/// loop need stop only where the two are adjacent, as at `*/`.
fn terminator(automaton: &Automaton, state: StateId, stay: &ByteSet) -> Option<(u8, u8)> {
    let (dfa, targets, exits) = (automaton.dfa, automaton.targets(state), stay.complement());
    if dfa[state].kind != Kind::Step(None) || exits.len() > 3 {
        return None;
    }
    exits.iter().find_map(|first| {
        let twin = *targets.get(usize::from(first))?;
        let is_alike = dfa[twin].kind == Kind::Step(None)
            && automaton.multibyte.iter().all(|class| dfa[twin].next(class.0) == state);
        let theirs = automaton.targets(twin);
        let mut differences = (0..targets.len()).filter(|&byte| targets[byte] != theirs[byte]);
        let second = differences.next().filter(|_| is_alike && differences.next().is_none())?;
        Some((first, second as u8))
    })
}

/// For each start and each accepting loop: the accepting loop that takes the most of its characters
/// beyond ASCII, if those are letters enough to be worth two bitmaps.
pub fn wide_words(automaton: &Automaton) -> Result<SortedMap<StateId, WideWord>, Exceeded> {
    const FEWEST_CHARACTERS: u32 = 32;
    let Automaton { dfa, alphabet, multibyte, fuel, .. } = automaton;
    let (mut sizes, mut intervals) = (vec![0; alphabet.classes()], 0);
    for (first, last, class) in alphabet.intervals() {
        sizes[class.index()] += (last + 1).min(0x1_0000).saturating_sub(first.max(0x80));
        intervals += 1;
    }
    let characters = |from: StateId| {
        let mut each: SortedMap<StateId, u32> = SortedMap::default();
        for class in multibyte {
            *each.get_or_default(dfa[from].next(class.0)) += sizes[class.index()];
        }
        each.retain(|_, count| *count >= FEWEST_CHARACTERS);
        each
    };
    let is_word = |&id: &StateId| dfa[id].accept().is_some() && characters(id).contains_key(&id);
    let words: Vec<StateId> = dfa.ids().filter(is_word).collect_vec();
    let mut all: SortedMap<StateId, StateId> = words.iter().map(|&word| (word, word)).collect();
    for &start in &dfa.starts {
        let each = characters(start);
        let most =
            each.iter().filter(|(to, _)| words.contains(to)).max_by_key(|(_, count)| **count);
        if let Some((&word, _)) = most {
            all.insert(start, word);
        }
    }

    // Each gets two bitmaps of 8 kB, which are written as text.
    fuel.burn_each(all.keys().len(), 2 * (EDGE_STEPS * intervals + 8 * 8192))?;
    let claim = |(&state, &word): (&StateId, &StateId)| {
        // A bitmap is exact below four bytes, so the state may have nothing else to look for.
        let only_loops =
            multibyte.iter().all(|class| [word, StateId::DEAD].contains(&dfa[word].next(class.0)));
        let settled = ByteSet::from_fn(|byte| only_loops && (0x80..0xF0).contains(&byte));
        Ok((state, WideWord { word, goes_on: automaton.continuations([word])?.without(&settled) }))
    };
    all.iter().map(claim).collect()
}
