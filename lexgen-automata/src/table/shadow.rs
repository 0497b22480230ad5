//! What the guard needs to move its set of doomed threads, and to compare a state with that set.

use super::{Parts, Table, words};
use crate::analysis::watched::Watched;
use crate::determinize::Determinized;
use crate::dfa::Kind;
use crate::fuel::{Exceeded, Fuel};
use crate::id::StateId;
use crate::interner::Interner;
use crate::limits;
use crate::look::LookSet;
use crate::nfa::{Nfa, Node};
use crate::subset;

/// The words in a list of one entry. An empty list is padded to that, so it can be read alike.
const ONE_ENTRY: usize = 4;

/// The watched threads of each state.
pub(crate) struct Covers {
    /// For each state, where its list starts in `words`.
    pub offsets: Vec<u32>,
    pub words: Vec<u32>,
}

impl Covers {
    /// States whose `reach` is bounded share the first list, which is empty and incomplete.
    pub fn new(
        nfa: &Nfa,
        raw: &Determinized,
        reach: &[Option<usize>],
        watched: &Watched,
        fuel: &Fuel,
    ) -> Result<Self, Exceeded> {
        fuel.burn(raw.subsets.memory() / 2)?;
        let mut lists = Interner::new();
        let (mut words, mut starts) = (vec![0; ONE_ENTRY], vec![0]);
        lists.intern(&words);
        let mut offset = |state: StateId| {
            if reach[state.index()].is_some() || !matches!(raw.dfa[state].kind, Kind::Step(_)) {
                return 0;
            }
            let threads = subset::threads(nfa, raw.subsets.get(state.index()));
            let complete = threads.clone().all(|thread| watched.bit(thread).is_some());
            let masks = masks(threads.filter_map(|thread| watched.bit(thread)).collect());
            let mut list = vec![(masks.len() as u32) << 1 | u32::from(complete)];
            list.extend(
                masks.iter().flat_map(|&(word, mask)| [word, mask as u32, (mask >> 32) as u32]),
            );
            list.resize(list.len().max(ONE_ENTRY), 0);
            let index = lists.intern(&list);
            if index == starts.len() {
                starts.push(words.len() as u32);
                words.extend(list);
            }
            starts[index]
        };
        Ok(Self { offsets: raw.dfa.ids().map(&mut offset).collect(), words })
    }
}

/// Bits grouped by the word that holds them.
fn masks(mut bits: Vec<u32>) -> Vec<(u32, u64)> {
    bits.sort_unstable();
    let mask =
        |same: &[u32]| (same[0] / 64, same.iter().fold(0, |mask, bit| mask | 1 << (bit % 64)));
    bits.chunk_by(|a, b| a / 64 == b / 64).map(mask).collect()
}

pub(super) fn pack(table: &mut Table, parts: &Parts, watched: &Watched) -> Result<(), Exceeded> {
    let Parts { nfa, alphabet, fuel, .. } = parts;
    let width = watched.words();
    if width * alphabet.classes() > limits::TABLE_CELLS / 2 {
        return Err(Exceeded);
    }
    fuel.burn(4 * width * alphabet.classes())?;
    let mut fires = vec![0_u64; width * alphabet.classes()];
    // The first words mark the threads that have far edges.
    let mut near = vec![0_u64; width + watched.threads.len()];
    let (mut bounds, mut edges): (Vec<usize>, Vec<u32>) = (vec![0], Vec::new());
    for (bit, thread) in watched.threads.iter().enumerate() {
        let Node::Step(set, next) = nfa.nodes[thread.index()] else { continue };
        for &(first, last) in alphabet.set(set) {
            fuel.burn(1 + (last - first) as usize)?;
            (first..=last)
                .for_each(|class| fires[class as usize * width + bit / 64] |= 1 << (bit % 64));
        }
        fuel.burn(nfa.each_follower(next, |follower, looks, _| {
            let target = match (&nfa.nodes[follower.index()], watched.bit(follower)) {
                (_, Some(to)) if looks == LookSet::ALL && to as usize / 64 == bit / 64 => {
                    return near[width + bit] |= 1 << (to % 64);
                }
                (_, Some(to)) => to,
                (Node::Context(context, _), _) if table.context_words > 0 => {
                    64 * width as u32 + context.0
                }
                _ => return,
            };
            near[bit / 64] |= 1 << (bit % 64);
            edges.extend([target, looks.0 as u32, (looks.0 >> 32) as u32]);
        }))?;
        if edges.len() > limits::TABLE_CELLS {
            return Err(Exceeded);
        }
        bounds.push(edges.len());
    }
    let is_chained = |&bit: &usize| near[width + bit] == 1 << (bit - 1);
    table.chained = (1..watched.threads.len().min(64)).filter(is_chained).map(|bit| 1 << bit).sum();
    table.fires = fires.into_iter().flat_map(u64::to_le_bytes).collect();
    table.near = near.into_iter().flat_map(u64::to_le_bytes).collect();
    table.far = words(bounds.iter().map(|bound| (bounds.len() + bound) as u32).chain(edges));
    Ok(())
}
