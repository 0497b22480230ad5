//! What the guard needs to move its memo of failed threads, and to compare a state with that.

use lexgen_format::table::SHORTEST_LIST;

use super::{Parts, Table, words};
use crate::analysis::tracked::Tracked;
use crate::dfa::determinize::Determinized;
use crate::dfa::{Kind, subset};
use crate::grammar::look::LookSet;
use crate::nfa::{Nfa, Node};
use crate::util::collect::CollectVec;
use crate::util::fuel::{Exceeded, Fuel};
use crate::util::id::StateId;
use crate::util::interner::Interner;
use crate::util::limits;

/// The tracked threads of each state, and its choices if a condition may refuse its match.
pub(crate) struct StateThreads {
    /// For each state, where its list starts in `words`.
    pub offsets: Vec<u32>,
    pub words: Vec<u32>,
}

impl StateThreads {
    /// A state whose `reach` is bounded has no threads here, and its list is incomplete.
    pub fn new(
        nfa: &Nfa,
        raw: &Determinized,
        reach: &[Option<usize>],
        tracked: &Tracked,
        fuel: &Fuel,
    ) -> Result<Self, Exceeded> {
        fuel.burn(raw.subsets.memory() / 2)?;
        let mut lists = Interner::new();
        let (mut words, mut starts) = (vec![0; SHORTEST_LIST], vec![0]);
        lists.intern(&words);
        let mut offset = |state: StateId| {
            let (kind, subset) = (raw.dfa[state].kind, raw.subsets.get(state.index()));
            let is_tracked = reach[state.index()].is_none() && matches!(kind, Kind::Step(_));
            let has_choices =
                raw.dfa[state].accept().is_some_and(|it| nfa.conditions.contains(&it));
            if !is_tracked && !has_choices {
                return 0;
            }
            let mut list = if is_tracked { thread_list(nfa, subset, tracked) } else { Vec::new() };
            list.resize(list.len().max(SHORTEST_LIST), 0);
            if has_choices {
                list.append(&mut subset::choices(nfa, subset));
            }
            let index = lists.intern(&list);
            if index == starts.len() {
                starts.push(words.len() as u32);
                words.extend(list);
            }
            starts[index]
        };
        Ok(Self { offsets: raw.dfa.ids().map(&mut offset).collect_vec(), words })
    }
}

fn thread_list(nfa: &Nfa, subset: &[u32], tracked: &Tracked) -> Vec<u32> {
    let threads = subset::threads(nfa, subset);
    let complete = threads.clone().all(|thread| tracked.bit(thread).is_some());
    let masks = masks(threads.filter_map(|thread| tracked.bit(thread)).collect_vec());
    let mut list = vec![(masks.len() as u32) << 1 | u32::from(complete)];
    list.extend(masks.iter().flat_map(|&(word, mask)| [word, mask as u32, (mask >> 32) as u32]));
    list
}

/// Bits grouped by the word that holds them.
fn masks(mut bits: Vec<u32>) -> Vec<(u32, u64)> {
    bits.sort_unstable();
    let mask =
        |same: &[u32]| (same[0] / 64, same.iter().fold(0, |mask, bit| mask | 1 << (bit % 64)));
    bits.chunk_by(|a, b| a / 64 == b / 64).map(mask).collect_vec()
}

pub(super) fn pack(table: &mut Table, parts: &Parts, tracked: &Tracked) -> Result<(), Exceeded> {
    let Parts { nfa, alphabet, fuel, .. } = parts;
    let width = tracked.words();
    if width * alphabet.classes() > limits::TABLE_CELLS / 2 {
        return Err(Exceeded);
    }
    fuel.burn(4 * width * alphabet.classes())?;
    let mut by_class = vec![0_u64; width * alphabet.classes()];
    // The first words mark the threads that have other edges.
    let mut follow = vec![0_u64; width + tracked.threads.len()];
    let (mut bounds, mut edges): (Vec<usize>, Vec<u32>) = (vec![0], Vec::new());
    for (bit, thread) in tracked.threads.iter().enumerate() {
        let Node::Step(set, next) = nfa.nodes[thread.index()] else { continue };
        for &(first, last) in alphabet.set(set) {
            fuel.burn(1 + (last - first) as usize)?;
            (first..=last)
                .for_each(|class| by_class[class as usize * width + bit / 64] |= 1 << (bit % 64));
        }
        fuel.burn(nfa.each_follower(next, |follower, looks, _| {
            let target = match (&nfa.nodes[follower.index()], tracked.bit(follower)) {
                (_, Some(to)) if looks == LookSet::ALL && to as usize / 64 == bit / 64 => {
                    return follow[width + bit] |= 1 << (to % 64);
                }
                (_, Some(to)) => to,
                (Node::Context(context, _), _) if table.dimensions.context_words > 0 => {
                    64 * width as u32 + context.0
                }
                _ => return,
            };
            follow[bit / 64] |= 1 << (bit % 64);
            edges.extend([target, looks.0 as u32, (looks.0 >> 32) as u32]);
        }))?;
        if edges.len() > limits::TABLE_CELLS {
            return Err(Exceeded);
        }
        bounds.push(edges.len());
    }
    let is_shifted = |&bit: &usize| follow[width + bit] == 1 << (bit - 1);
    table.dimensions.shift_mask =
        (1..tracked.threads.len().min(64)).filter(is_shifted).map(|bit| 1 << bit).sum();
    table.sections.class_threads = by_class.into_iter().flat_map(u64::to_le_bytes).collect_vec();
    table.sections.follow_masks = follow.into_iter().flat_map(u64::to_le_bytes).collect_vec();
    table.sections.follow_edges =
        words(bounds.iter().map(|bound| (bounds.len() + bound) as u32).chain(edges));
    Ok(())
}
